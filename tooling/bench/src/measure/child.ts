import { type ChildProcess, fork } from "node:child_process";
import { constants } from "node:os";
import { MehrotraError, type Problem } from "mehrotra";
import type { SolverId } from "../solvers/catalogue.js";
import type { Answer } from "../solvers/solver.js";
import { programs } from "./paths.js";
import type { Repeats, Reply, Request } from "./protocol.js";

/** Converting a model for a peer is not timed, but must not be taken for a solve that overran. */
const CONVERSION_MILLISECONDS_PER_ENTRY = 0.01;

const running = new Set<ChildProcess>();

const ENDINGS = ["exit", "SIGINT", "SIGTERM"] as const;

/** A solver deep in a solve does not notice that its parent has gone. */
function killChildren(cause: number | NodeJS.Signals): void {
  for (const child of running) child.kill("SIGKILL");
  if (typeof cause === "string") process.exit(128 + constants.signals[cause]);
}

/** Signals are caught only while there are children, since a caught signal cannot stop synchronous work. */
function guardChildren(): void {
  for (const ending of ENDINGS) {
    process.off(ending, killChildren);
    if (running.size > 0) process.on(ending, killChildren);
  }
}

/** One solver in a process of its own, under Node's default flags. */
export class Child {
  /** The time that importing the solver took. */
  importMilliseconds = 0;
  peakMemory = 0;
  private readonly process: ChildProcess;

  private constructor() {
    const stdio = ["ignore", "ignore", "inherit", "ipc"] as const;
    this.process = fork(programs("solver-process.js"), { execArgv: [], serialization: "advanced", stdio: [...stdio] });
    running.add(this.process);
    guardChildren();
  }

  static async start(solver: SolverId, kkt?: string): Promise<Child> {
    const child = new Child();
    const { error, milliseconds } = await child.ask({ type: "open", solver, kkt });
    if (error) throw new MehrotraError("backend-failed", `${solver} did not start: ${error}`);
    child.importMilliseconds = milliseconds;
    return child;
  }

  get alive(): boolean {
    return running.has(this.process);
  }

  /** A solver that throws, crashes or overruns is killed, and the answer's status says which. */
  async solve(problem: Problem, limit: number, repeats: Repeats): Promise<Answer & { wallMilliseconds: number }> {
    const conversion = CONVERSION_MILLISECONDS_PER_ENTRY * problem.A.values.length;
    const patience = 1200 * limit + repeats.milliseconds + conversion;
    let reply = await this.ask({ type: "load", problem });
    if (!reply.error) reply = await this.ask({ type: "solve", limit, repeats }, patience);
    const answer = reply.answer ?? { status: reply.error ?? "no answer", milliseconds: 1000 * limit };
    return { ...answer, wallMilliseconds: reply.milliseconds };
  }

  stop(): void {
    running.delete(this.process);
    guardChildren();
    this.process.kill("SIGKILL");
  }

  private ask(request: Request, patience?: number): Promise<Reply> {
    return new Promise((resolve) => {
      const settle = (reply: Reply): void => {
        clearTimeout(timer);
        this.process.off("message", settle).off("exit", crashed);
        this.peakMemory = reply.peakMemory;
        if (reply.error) this.stop();
        resolve(reply);
      };
      const fail = (error: string): void => settle({ error, milliseconds: 0, peakMemory: this.peakMemory });
      const crashed = (): void => fail("crashed");
      const timer = patience === undefined ? undefined : setTimeout(fail, patience, "time-limit");
      this.process.on("message", settle).on("exit", crashed);
      this.process.send(request, (error) => error && crashed());
    });
  }
}
