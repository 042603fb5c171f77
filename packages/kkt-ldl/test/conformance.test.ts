import { describeBackend } from "@mehrotra/kkt-testkit";
import { augmentedLdl } from "../src/index.js";

describeBackend(augmentedLdl);
