export const FIRST_CAPACITY = 64;
/** Room that is never written to costs nothing, while each copy is paid for. */
export const GROWTH = 4;

/**
 * A copy with more room. What a reader gathers lies in typed arrays, outside the engine's heap, so that a file
 * past the limits is refused however small that heap is.
 */
export function enlarged<List extends Uint8Array | Int32Array | Float64Array>(list: List): List {
  const larger = new (list.constructor as new (length: number) => List)(GROWTH * list.length);
  larger.set(list);
  return larger;
}
