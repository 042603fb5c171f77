import * as batch from "@mehrotra/batch";
import * as mehrotra from "mehrotra";
import { exercise } from "./exercise.mjs";
import { report } from "./report.js";

await report(await exercise(mehrotra, batch));
