import { Heap } from "@mehrotra/linalg";
import { type Remote, wrap } from "comlink";
import { obstacle, spawn, type Thread } from "./host.js";
import type { Job } from "./job.js";
import type { WorkerApi } from "./worker.js";

const START_MILLISECONDS = 20_000;
const STOP_MILLISECONDS = 1000;

interface Member {
  readonly thread: Thread;
  readonly api: Remote<WorkerApi>;
}

/** Workers that wait in their event loops, at no cost, until they are sent a job. */
export class Pool {
  readonly heap = new Heap(true);
  /** Threads asked for, the calling one included. Each has its scratch in every factor. */
  readonly size: number;
  /** Why there are no workers, when there are none. */
  whyAlone = "one thread was asked for";
  private members: Member[] = [];
  private closing: Promise<void> | undefined;

  constructor(size: number) {
    this.size = size;
  }

  get threads(): number {
    return this.members.length + 1;
  }

  /** Never fails: the calling thread can do without any worker. */
  async start(): Promise<void> {
    if (this.size === 1) return;
    const blocked = obstacle();
    if (blocked) this.whyAlone = blocked;
    else await Promise.all(Array.from({ length: this.size - 1 }, (_, k) => this.enlist(k + 1)));
  }

  /** Sends the job to as many workers as make `threads` with the caller. */
  invite(job: Job, threads: number): void {
    for (let k = 0; k < Math.min(threads - 1, this.members.length); k++)
      this.members[k].thread.endpoint.postMessage({ job });
  }

  close(): Promise<void> {
    this.closing ??= this.dismissAll();
    return this.closing;
  }

  private async enlist(index: number): Promise<void> {
    let thread: Thread | undefined;
    try {
      thread = spawn();
      const member = { thread, api: wrap<WorkerApi>(thread.endpoint) };
      const fault = await outcome(member.api.start(index), thread, START_MILLISECONDS);
      if (fault) throw new Error(fault);
      thread.hold(false);
      this.members.push(member);
      void thread.ended.then((cause) => this.strikeOff(member, cause));
    } catch (error) {
      this.whyAlone = `a worker could not start (${error instanceof Error ? error.message : error})`;
      await thread?.terminate();
    }
  }

  private strikeOff(member: Member, cause: string): void {
    if (!this.members.includes(member)) return;
    this.members = this.members.filter((other) => other !== member);
    this.whyAlone = `the last worker was lost (${cause})`;
    void member.thread.terminate();
  }

  private async dismissAll(): Promise<void> {
    const dismiss = async ({ thread, api }: Member): Promise<void> => {
      thread.hold(true);
      await outcome(api.stop(), thread, STOP_MILLISECONDS);
      await thread.terminate();
    };
    this.whyAlone = "the pool is closed";
    this.heap.retire();
    await Promise.all(this.members.splice(0).map(dismiss));
  }
}

/** Undefined once the call returns, or else why it did not. */
async function outcome(call: Promise<void>, thread: Thread, milliseconds: number): Promise<string | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const late = new Promise<string>((resolve) => {
    timer = setTimeout(resolve, milliseconds, "it did not answer");
  });
  try {
    return await Promise.race([call.then(() => undefined, String), thread.ended, late]);
  } finally {
    clearTimeout(timer);
  }
}
