/** Marked cells side by side, in the matrix's own coordinates. */
export interface Stripe {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

const MAX_CELLS = 150;

/** A pattern shrunk to a small grid, in which a cell is marked if any of its entries is. */
export class Picture {
  readonly #height: number;
  readonly #width: number;
  readonly #cells: Uint8Array;

  constructor(
    private readonly rows: number,
    private readonly columns: number,
  ) {
    this.#height = Math.min(rows, MAX_CELLS);
    this.#width = Math.min(columns, MAX_CELLS);
    this.#cells = new Uint8Array(this.#height * this.#width);
  }

  /** The row of cells that holds a row of the matrix. */
  band(row: number): number {
    return Math.floor((row * this.#height) / this.rows);
  }

  mark(row: number, column: number): void {
    this.#cells[this.band(row) * this.#width + Math.floor((column * this.#width) / this.columns)] = 1;
  }

  stripes(): Stripe[] {
    const [tall, wide] = [this.rows / this.#height, this.columns / this.#width];
    const stripes: Stripe[] = [];
    for (let y = 0; y < this.#height; y++) {
      const line = this.#cells.subarray(y * this.#width, (y + 1) * this.#width);
      for (let x = line.indexOf(1); x >= 0; x = line.indexOf(1, x)) {
        const left = x * wide;
        while (line[x]) x++;
        stripes.push({ left, right: x * wide, top: y * tall, bottom: (y + 1) * tall });
      }
    }
    return stripes;
  }
}
