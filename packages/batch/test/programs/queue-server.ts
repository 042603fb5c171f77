import { Worker } from "node:worker_threads";
import { serveQueue } from "@mehrotra/batch/bullmq";

const [url, queue, doomedWorker] = process.argv.slice(2);
const worker = doomedWorker ? () => new Worker(doomedWorker, { workerData: { hangInSolve: 1 } }) : undefined;
serveQueue({ url, queue, worker, concurrency: 1, lockDuration: 1500 }).then(() => console.log("serving"));
