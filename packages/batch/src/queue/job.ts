// What a job, its answer and its failure look like in Redis.
import { MehrotraError } from "mehrotra";
import { type PackedError, packError, unpackError } from "../errors.js";
import type { Task } from "../executor.js";
import { decode, type Encoded, encode, malformed } from "./codec.js";
import { usesCones } from "./uses-cones.js";

/** Version 2 adds cones and quadratic constraints, which a worker of version 1 would pass over. */
const VERSIONS = [1, 2];

export interface Envelope {
  readonly version: number;
  readonly body: Encoded;
}

export interface Request extends Task {
  /** Whether the sender wants progress events. */
  readonly watched: boolean;
}

export function seal(value: unknown): Envelope {
  // First, as it refuses a cycle.
  const body = encode(value);
  return { version: usesCones(value) ? 2 : 1, body };
}

export function unseal(envelope: unknown): unknown {
  if (!isObject(envelope) || typeof envelope.version !== "number") throw malformed("it has no version");
  if (!VERSIONS.includes(envelope.version)) {
    throw new MehrotraError(
      "invalid-job",
      `The job has format version ${envelope.version}, and this release reads ${VERSIONS.join(" and ")}: upgrade the older side.`,
    );
  }
  return decode(envelope.body);
}

/** Checks the outline. The solver then validates the input and the options as it would any caller's. */
export function unsealRequest(envelope: unknown): Request {
  const body = unseal(envelope);
  if (!isObject(body) || !isObject(body.options) || typeof body.watched !== "boolean") {
    throw malformed("it needs input, options and watched");
  }
  return { input: body.input as object, options: body.options, watched: body.watched };
}

/** BullMQ keeps only the message of a failure, so the message carries the rest. */
export function failureText(error: unknown): string {
  return JSON.stringify({ version: 1, error: packError(error) });
}

export function failureFrom(text: string): Error {
  try {
    return unpackError((JSON.parse(text) as { error: PackedError }).error);
  } catch {
    // Not ours: BullMQ gave up on the job, as it does after too many stalls.
    return new MehrotraError("job-failed", `The queue gave up on the job: ${text}`);
  }
}

/** Set by a sender that no longer wants the answer of a job that is already running. */
export function abortKey(queue: string, id: string): string {
  return `mehrotra:${queue}:aborted:${id}`;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
