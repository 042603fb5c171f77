// Outside programs that some tests need.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import type { TestContext } from "vitest";

export function findProgram(name: string): string | undefined {
  return process.env.PATH?.split(delimiter)
    .map((folder) => join(folder, name))
    .find((file) => existsSync(file));
}

/** The program's path. Without it the test is skipped and says so, or fails where MEHROTRA_REQUIRE_ALL=1. */
export function needs(name: string, context: TestContext): string {
  const program = findProgram(name);
  if (program) return program;
  if (process.env.MEHROTRA_REQUIRE_ALL === "1") throw new Error(`${name} is not on PATH`);
  console.warn(`Skipped: ${name} is not on PATH.`);
  return context.skip();
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** A Redis server on a free loopback port that keeps nothing on disk. */
export async function startRedis(program: string): Promise<{ url: string; freeze(): void; stop(): Promise<void> }> {
  const port = await freePort();
  const server = spawn(program, ["--port", String(port), "--bind", "127.0.0.1", "--save", ""], { cwd: tmpdir() });
  const ended = once(server, "exit");
  let log = "";
  await new Promise<void>((resolve, reject) => {
    server.stdout.on("data", (chunk) => {
      log += chunk;
      if (log.includes("Ready to accept connections")) resolve();
    });
    ended.then(() => reject(new Error(`redis-server ended:\n${log}`)), reject);
  });
  return {
    url: `redis://127.0.0.1:${port}`,
    /** It keeps its connections open, and answers nothing. */
    freeze: (): void => void server.kill("SIGSTOP"),
    async stop(): Promise<void> {
      server.kill("SIGKILL");
      await ended;
    },
  };
}
