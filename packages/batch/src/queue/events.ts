// BullMQ copies each answer and each progress report into the queue's stream of events, which it caps only by count.
import type { Redis } from "ioredis";

export const KEEP_EVENTS = 1000;
/** A sender deletes its events of more than this many bytes as it reads them. */
export const LARGE_EVENT = 1000;
/** A server keeps about twice this many bytes of the large events that nobody has deleted. */
const TRIM_BYTES = 2 ** 21;

/** Roughly its length as JSON. */
export function sizeOf(value: unknown): number {
  if (typeof value === "string") return value.length + 3;
  if (typeof value !== "object" || value === null) return 10;
  return (Array.isArray(value) ? value : Object.values(value)).reduce((sum: number, item) => sum + sizeOf(item), 2);
}

/** Takes each thing that a server publishes, and now and then drops the events that were there the time before. */
export function streamTrimmer(redis: Redis, stream: () => string): (published: unknown) => void {
  let bytes = 0;
  let mark: number | undefined;
  const trim = async (): Promise<void> => {
    const [seconds, microseconds] = (await redis.time()).map(Number);
    const previous = mark;
    mark = 1000 * seconds + Math.floor(microseconds / 1000);
    if (previous !== undefined) await redis.xtrim(stream(), "MINID", previous);
  };
  return (published) => {
    bytes += sizeOf(published);
    if (bytes < TRIM_BYTES) return;
    bytes = 0;
    // Redis has MINID from 6.2 on. Without it the cap by count still holds.
    trim().catch(() => {});
  };
}
