// The entry of the inlined worker.
import { serveDefaultStack } from "./default-stack.js";

serveDefaultStack();
