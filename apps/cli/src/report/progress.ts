import { log } from "../io/terminal.js";

export interface Progress {
  /** One more file is done. */
  advance(description: string): void;
  /** Runs `write` with the bar out of its way. */
  interrupt(write: () => void): void;
  end(): void;
}

const BAR_WIDTH = 30;
const CLEAR_LINE = "\r\x1b[K";

/** A bar on a terminal; elsewhere, such as in a log file, a line for each file. */
export function showProgress(total: number, quiet = false): Progress {
  const live = !quiet && process.stderr.isTTY && process.env.TERM !== "dumb";
  let done = 0;

  const clear = (): void => {
    if (live) process.stderr.write(CLEAR_LINE);
  };
  const draw = (): void => {
    const bar = "█".repeat(Math.floor((BAR_WIDTH * done) / total)).padEnd(BAR_WIDTH, "░");
    if (live) process.stderr.write(`${CLEAR_LINE}${bar} ${done}/${total}`);
  };

  draw();
  return {
    advance(description: string): void {
      done++;
      if (live) draw();
      else if (!quiet) log(`[${done}/${total}] ${description}`);
    },
    interrupt(write: () => void): void {
      clear();
      write();
      draw();
    },
    end: clear,
  };
}
