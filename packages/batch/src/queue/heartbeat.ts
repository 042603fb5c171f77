import type { Redis } from "ioredis";

const BEAT_MILLISECONDS = 250;
const BEATS_BETWEEN_PINGS = 2;

/**
 * Calls `onLost` at each beat once Redis has been away or silent for `seconds`, until the returned function is called.
 * A connection to a frozen server still says "ready", so this asks, on a connection where no large job is in the way.
 * It counts beats rather than time, so that a busy thread is not taken for a silent server.
 */
export function watchRedis(redis: Redis, seconds: number, onLost: () => void): () => void {
  const line = redis.duplicate().on("error", () => {});
  let asking = false;
  let beats = 0;
  let missed = 0;
  const answered = (): void => {
    asking = false;
  };
  const timer = setInterval(() => {
    missed = asking || redis.status !== "ready" ? missed + 1 : 0;
    if (missed * BEAT_MILLISECONDS >= 1000 * seconds) onLost();
    if (asking || beats++ % BEATS_BETWEEN_PINGS > 0) return;
    asking = true;
    // A refusal is an answer too.
    line.ping().then(answered, answered);
  }, BEAT_MILLISECONDS);
  return () => {
    clearInterval(timer);
    line.disconnect();
  };
}
