export { type QueueExecutorOptions, queueExecutor } from "./queue/queue-executor.js";
export { type JobReport, type QueueServer, type ServeQueueOptions, serveQueue } from "./queue/serve-queue.js";
