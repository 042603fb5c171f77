import * as mehrotra from "mehrotra";
import exercise from "./exercise.cjs";

console.log(JSON.stringify(await exercise(mehrotra)));
