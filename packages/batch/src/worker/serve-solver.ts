import { type Endpoint, expose } from "comlink";
import { type Iteration, MehrotraError, type Problem } from "mehrotra";
import { packError } from "../errors.js";
import { nodeEndpoint, nodeThreads } from "../pool/platform.js";
import type { Notice, WorkerApi } from "./protocol.js";

/**
 * Makes the worker that calls it a member of a `localPool`. `solve` is given each input with the caller's options,
 * and `onIteration` among them where the caller watches progress. What it returns must be plain data.
 */
export function serveSolver<Input = Problem, Options extends object = object>(
  solve: (input: Input, options: Options) => unknown,
): void {
  const endpoint = parentEndpoint();
  const send = (notice: Notice): void => endpoint.postMessage(notice);
  const onIteration = (iteration: Iteration): void => send({ notice: "progress", iteration });
  const api: WorkerApi = {
    async run({ input, options }, watched) {
      try {
        return { result: await solve(input as Input, (watched ? { ...options, onIteration } : options) as Options) };
      } catch (error) {
        return { error: packError(error) };
      }
    },
  };
  expose(api, endpoint);
  send({ notice: "ready" });
}

function parentEndpoint(): Endpoint {
  const port = nodeThreads()?.parentPort;
  if (port) return nodeEndpoint(port);
  if ("WorkerGlobalScope" in globalThis) return globalThis as Endpoint;
  throw new MehrotraError("unsupported", "serveSolver must be called in a worker, not on the main thread.");
}
