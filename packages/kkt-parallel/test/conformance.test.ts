import { describeBackend } from "@mehrotra/kkt-testkit";
import { workerParallel } from "../src/index.js";

for (const threads of [1, 2, 4]) {
  describeBackend(() => workerParallel({ threads, minFlops: 0 }), `${threads} threads`);
}
for (const form of ["normal", "augmented"]) {
  describeBackend(() => workerParallel({ threads: 2, minFlops: 0, form }), `2 threads, ${form}`);
}
