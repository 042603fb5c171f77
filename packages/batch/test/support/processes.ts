import type { ChildProcess } from "node:child_process";
import { once } from "node:events";

export function printed(child: ChildProcess, text: string) {
  return new Promise<void>((resolve, reject) => {
    let output = "";
    child.stdout?.on("data", (chunk) => {
      output += chunk;
      if (output.includes(text)) resolve();
    });
    child.on("exit", () => reject(new Error(`The process ended without printing "${text}":\n${output}`)));
  });
}

export async function kill(child: ChildProcess) {
  if (child.kill("SIGKILL")) await once(child, "exit");
}
