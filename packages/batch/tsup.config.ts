import { library } from "@mehrotra/config/tsup";

// Splitting lets the two entries share one copy of the inlined worker.
export default library({ entry: ["src/index.ts", "src/bullmq.ts"], splitting: true });
