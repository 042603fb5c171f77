import { Worker } from "node:worker_threads";
import { serveQueue } from "@mehrotra/batch/bullmq";

const [url, queue, doomedWorker] = process.argv.slice(2);
const worker = doomedWorker ? () => new Worker(doomedWorker, { workerData: { hangInSolve: 1 } }) : undefined;
serveQueue({ url, queue, worker, concurrency: 1, lockDuration: 1500 }).then((server) => {
  process.once("SIGTERM", () => {
    void server.close().then(() => console.log("closed"));
    console.log("closing");
  });
  console.log("serving");
});
