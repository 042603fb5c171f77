import { exercise } from "./exercise.mjs";
import * as mehrotra from "./mehrotra.js";
import { report } from "./report.js";

await report(await exercise(mehrotra, mehrotra));
