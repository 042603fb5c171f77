/** Whole numbers from 0 to `below` - 1, the same on every visit (Park and Miller's generator). */
export function randomIntegers(): (below: number) => number {
  let state = 2024;
  return (below) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
}
