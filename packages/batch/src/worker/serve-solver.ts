import { type Endpoint, expose } from "comlink";
import { type Iteration, MehrotraError, type Problem } from "mehrotra";
import { packError } from "../errors.js";
import { nodeEndpoint, nodeThreads } from "../pool/platform.js";
import type { Notice, Order, Reply, WorkerApi } from "./protocol.js";
import { claim } from "./ticket.js";

/**
 * Makes the worker that calls it a member of a `localPool`. `solve` is given each input with the caller's options,
 * and `onIteration` among them where the caller watches progress. What it returns must be plain data.
 */
export function serveSolver<Input = Problem, Options extends object = object>(
  solve: (input: Input, options: Options) => unknown,
): void {
  const endpoint = parentEndpoint();
  const send = (notice: Notice): void => endpoint.postMessage(notice);

  async function carryOut({ id, task: { input, options }, watched, ticket }: Order): Promise<Reply> {
    if (ticket && !claim(ticket)) return {};
    const onIteration = (iteration: Iteration): void => send({ notice: "progress", order: id, iteration });
    try {
      return { result: await solve(input as Input, (watched ? { ...options, onIteration } : options) as Options) };
    } catch (error) {
      return { error: packError(error) };
    }
  }

  expose({ run: oneAtATime(carryOut) } satisfies WorkerApi, endpoint);
  send({ notice: "ready" });
}

/** An order can arrive while an asynchronous `solve` awaits something. */
function oneAtATime(run: WorkerApi["run"]): WorkerApi["run"] {
  let last: Promise<Reply> | undefined;
  return async (order) => {
    // The timer lets the earlier reply leave before this order takes the thread.
    const reply = last ? last.then(() => new Promise((next) => setTimeout(next))).then(() => run(order)) : run(order);
    last = reply;
    await reply;
    if (last === reply) last = undefined;
    return reply;
  };
}

function parentEndpoint(): Endpoint {
  const port = nodeThreads()?.parentPort;
  if (port) return nodeEndpoint(port);
  if ("WorkerGlobalScope" in globalThis) return globalThis as Endpoint;
  throw new MehrotraError("unsupported", "serveSolver must be called in a worker, not on the main thread.");
}
