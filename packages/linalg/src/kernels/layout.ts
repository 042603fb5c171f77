import type { Int } from "@mehrotra/core";

/** A row that an update leaves alone. One more than it is no place either. */
export const SKIP: Int = -2;

/** Where column 0 of a row stands in a panel. @inline */
export function rowOffset(row: Int, width: Int): Int {
  return (row & ~3) * width + (row & 3);
}

/** @inline */
export function wholeStrips(rows: Int): Int {
  return (rows + 3) & ~3;
}

/** The rows stored for a panel. @inline */
export function storedHeight(width: Int, height: Int): Int {
  return width === 1 ? height : wholeStrips(height);
}
