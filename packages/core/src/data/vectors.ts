/** Written as a difference so that 0 does not become -0. */
export function negated(values: Float64Array): Float64Array {
  const result = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) result[k] = 0 - values[k];
  return result;
}
