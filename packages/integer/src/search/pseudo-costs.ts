/** For each term of the user's problem, the mean rise of the objective for each unit by which it was raised. */
export class PseudoCosts {
  readonly count: Int32Array;
  private readonly gains: Float64Array;
  private readonly inferences: Float64Array;
  private readonly tries: Int32Array;
  meanGain = 0;
  meanInferences = 0;
  private total = 0;
  private totalTries = 0;

  constructor(columns: number) {
    this.count = new Int32Array(2 * columns);
    this.gains = new Float64Array(2 * columns);
    this.inferences = new Float64Array(2 * columns);
    this.tries = new Int32Array(2 * columns);
  }

  gain(term: number): number {
    return this.count[term] > 0 ? this.gains[term] : this.meanGain;
  }

  /** The mean number of bounds that raising the term has changed. */
  inferred(term: number): number {
    return this.tries[term] > 0 ? this.inferences[term] : this.meanInferences;
  }

  recordGain(term: number, gain: number, distance: number): void {
    if (!(distance > 1e-6 && Math.abs(gain) < Infinity)) return;
    const rate = Math.max(gain, 0) / distance;
    this.gains[term] += (rate - this.gains[term]) / ++this.count[term];
    this.meanGain += (rate - this.meanGain) / ++this.total;
  }

  recordInferences(term: number, count: number): void {
    this.inferences[term] += (count - this.inferences[term]) / ++this.tries[term];
    this.meanInferences += (count - this.meanInferences) / ++this.totalTries;
  }
}
