// AssemblyScript's allocator, over the block that `Space.enter` has named in the first word of the memory.
// A block begins with the address of its first free byte, and of its end.

/** @global */
export function __alloc(bytes: usize): usize {
  const block = load<usize>(0);
  // An array keeps its length in the four bytes before it.
  const start = (load<usize>(block) + 4 + 15) & ~15;
  if ((start as u64) + (bytes as u64) > (load<usize>(block, 4) as u64)) unreachable();
  store<usize>(block, start + bytes);
  return start;
}
