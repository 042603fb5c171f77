import type { Status } from "mehrotra";

export const EXIT = {
  success: 0,
  badInput: 1,
  infeasible: 2,
  unbounded: 3,
  undecided: 4,
  failure: 5,
  /** What a shell reports for a program ended by SIGPIPE. */
  brokenPipe: 141,
} as const;

export const EXIT_CODES_HELP = `
Exit codes:
  0  optimal, or done
  1  bad input: a file, a model or an option
  2  infeasible
  3  unbounded
  4  undecided: a limit was reached, or no answer could be verified
  5  a failure that is not the input's fault, such as a full disk`;

export function exitCodeOf(status: Status): number {
  if (status === "optimal") return EXIT.success;
  return status === "infeasible" || status === "unbounded" ? EXIT[status] : EXIT.undecided;
}

const BEST_TO_WORST: readonly number[] = [
  EXIT.success,
  EXIT.infeasible,
  EXIT.unbounded,
  EXIT.undecided,
  EXIT.badInput,
  EXIT.failure,
];

export function worse(a: number, b: number): number {
  return BEST_TO_WORST.indexOf(a) > BEST_TO_WORST.indexOf(b) ? a : b;
}
