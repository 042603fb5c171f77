/**
 * Decides whether a task that was sent ahead to a busy worker runs there or goes to another: whoever claims the
 * ticket first has it. A busy worker reads no messages, so this takes shared memory.
 */
export type Ticket = Int32Array;

/** Undefined on a page without cross-origin isolation. */
export function newTicket(): Ticket | undefined {
  return typeof SharedArrayBuffer === "undefined" ? undefined : new Int32Array(new SharedArrayBuffer(4));
}

export function claim(ticket: Ticket): boolean {
  return Atomics.exchange(ticket, 0, 1) === 0;
}
