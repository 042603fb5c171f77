export { ParseError, type Warning } from "./diagnostics.js";
export { parseJson } from "./json/parse.js";
export { MAX_INPUT_BYTES } from "./limits.js";
export { type FileContent, type Reader, type ReadOptions, type ReadResult, readProblem, readWith } from "./read.js";
export { decodeText } from "./text/decode.js";
export { type WriteResult, writeProblem } from "./write.js";
