/** Where a stage gets the array for each of its results. */
export type Arrays = (purpose: string, length: number) => Float64Array;

export const newArrays: Arrays = (_, length) => new Float64Array(length);

/** One array for each purpose, so that a result holds only until the next of its kind. */
export function keptArrays(): Arrays {
  const kept: Record<string, Float64Array | undefined> = {};
  return (purpose, length) => {
    kept[purpose] ??= new Float64Array(length);
    return kept[purpose];
  };
}

/** Written as a difference so that 0 does not become -0. */
export function negated(values: Float64Array, result: Float64Array = new Float64Array(values.length)): Float64Array {
  for (let k = 0; k < values.length; k++) result[k] = 0 - values[k];
  return result;
}
