import { MehrotraError } from "mehrotra";

/** BullMQ takes longer to load than most models take to solve, so only `--redis` loads it. */
export async function importQueue(): Promise<typeof import("@mehrotra/batch/bullmq")> {
  try {
    return await import("@mehrotra/batch/bullmq");
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw cause;
    const message = "--redis needs two more packages beside this one: npm install bullmq@6 ioredis@6";
    throw new MehrotraError("missing-package", message, { cause });
  }
}
