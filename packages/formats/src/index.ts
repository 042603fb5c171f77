export { ParseError, type Warning } from "./diagnostics.js";
export { MAX_INPUT_BYTES } from "./limits.js";
export { type ReadOptions, type ReadResult, readProblem } from "./read.js";
export { type DecodeOptions, decodeText } from "./text/decode.js";
