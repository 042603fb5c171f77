import * as mehrotra from "mehrotra";
import * as batch from "mehrotra/batch";
import { exercise } from "./exercise.mjs";

console.log(JSON.stringify(await exercise(mehrotra, batch)));
