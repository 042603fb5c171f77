import { describeBackend } from "@mehrotra/kkt-testkit";
import { conjugateGradient } from "../src/index.js";

describeBackend(conjugateGradient);
