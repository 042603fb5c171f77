import { Redis } from "ioredis";
import { MehrotraError } from "mehrotra";
import { asError } from "../errors.js";
import { invalidOption } from "../options.js";

export interface QueueAddress {
  /** `redis://[user:password@]host[:port][/database]`, or `rediss://…` for TLS. There is no default. */
  readonly url: string;
  /** Default: "mehrotra". */
  readonly queue?: string;
}

export interface Connection {
  readonly redis: Redis;
  readonly queue: string;
  /** Says what went wrong and where. Neither the URL nor the driver's error is kept: both can hold the password. */
  failure(cause: unknown, code?: string): MehrotraError;
  /** Ends this connection and all that were duplicated from it, without waiting for Redis. */
  disconnect(): void;
}

const CONNECT_MILLISECONDS = 3000;
const LAST_WORDS_MILLISECONDS = 2000;
/** Longer than BullMQ's blocking reads, which last up to 10 s. */
const SILENCE_MILLISECONDS = 30_000;

/** The first attempt must succeed. After that, the connection is made again whenever it drops. */
export async function connect({ url, queue = "mehrotra" }: QueueAddress): Promise<Connection> {
  const { href, host, password } = parseUrl(url);
  if (typeof queue !== "string" || !/^[^:\s]+$/.test(queue)) {
    throw invalidOption("queue must be a name without spaces or colons.");
  }
  const failure = (cause: unknown, code = "redis-unreachable"): MehrotraError => {
    const { message, code: systemCode }: NodeJS.ErrnoException = asError(cause);
    const reason = message || systemCode || "no connection";
    const hidden = password ? reason.replaceAll(password, "***") : reason;
    return new MehrotraError(code, `Cannot use Redis at ${host}: ${hidden}`);
  };

  let established = false;
  const redis = new Redis(href, {
    lazyConnect: true,
    maxRetriesPerRequest: null,
    connectTimeout: CONNECT_MILLISECONDS,
    socketTimeout: SILENCE_MILLISECONDS,
    disconnectTimeout: 100,
    retryStrategy: (attempt) => (established ? Math.min(100 * attempt, 2000) : null),
  });
  try {
    await new Promise((resolve, reject) => {
      redis.on("error", reject);
      redis.connect().then(resolve, reject);
      setTimeout(reject, CONNECT_MILLISECONDS, `no answer within ${CONNECT_MILLISECONDS / 1000} s`).unref();
    });
  } catch (error) {
    redis.disconnect();
    throw failure(error);
  }
  established = true;
  // BullMQ makes duplicates for its blocking reads, and waits for Redis before it closes them.
  const all = [redis];
  const duplicate = redis.duplicate.bind(redis);
  redis.duplicate = ((...options: Parameters<typeof duplicate>) => {
    const copy = duplicate(...options);
    all.push(copy);
    return copy;
  }) as typeof duplicate;
  const disconnect = (): void => {
    for (const connection of all) connection.disconnect();
  };
  return { redis, queue, failure, disconnect };
}

/** Waits for last words with Redis, which may be gone. */
export async function briefly(work: Iterable<Promise<unknown>>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const enough = new Promise((resolve) => {
    timer = setTimeout(resolve, LAST_WORDS_MILLISECONDS);
  });
  await Promise.race([Promise.allSettled(work), enough]);
  clearTimeout(timer);
}

/** The driver gets `href`, the URL as it was checked: it turns on TLS only for a text that begins "rediss://". */
function parseUrl(url: string): { href: string; host: string; password: string } {
  try {
    const parsed = new URL(url);
    const { protocol, hostname, port, password, pathname, searchParams, hash } = parsed;
    // An unescaped / ? or # in a password ends the host early, and would leave part of the password in its place.
    const whole = /^(\/\d*)?$/.test(pathname) && hash === "" && !/[?#].*@/.test(url);
    if (/^rediss?:$/.test(protocol) && hostname !== "" && whole) {
      const secret = decodeURIComponent(password) || (searchParams.get("password") ?? "");
      // The driver would take an empty "?tls=" for "no TLS".
      if (searchParams.get("tls") === "") searchParams.delete("tls");
      return { href: parsed.href, host: `${hostname}:${port || 6379}`, password: secret };
    }
  } catch {
    // The parser's own error quotes the URL.
  }
  throw invalidOption(
    "The Redis URL must look like redis://host[:port][/database]. Put any user:password@ before the host, " +
      "with the password percent-encoded.",
  );
}
