import { serveSolver } from "@mehrotra/batch";
import { type Jobs, jobs } from "./jobs.js";

serveSolver((values: unknown[], { job }: { job: keyof Jobs }) => Reflect.apply(jobs[job], undefined, values));
