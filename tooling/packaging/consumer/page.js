import { solveAsync } from "@mehrotra/batch";
import * as mehrotra from "mehrotra";
import exercise from "./exercise.cjs";

const EMPTY_MODULE = new Uint8Array([0, 97, 115, 109, 1, 0, 0, 0]);
const wasm = await WebAssembly.compile(EMPTY_MODULE).then(
  () => true,
  () => false,
);
const inWorker = await solveAsync(mehrotra.createProblem({ cost: [-4], Q: [[2]] }));

const output = document.body.appendChild(document.createElement("output"));
output.textContent = JSON.stringify({ ...(await exercise(mehrotra)), wasm, inWorker: inWorker.objective });
