import { describeBackend } from "@mehrotra/kkt-testkit";
import { sparseCholesky } from "../src/index.js";

describeBackend(sparseCholesky);
