export { MAX_INPUT_BYTES, ParseError, readProblem, type Warning } from "@mehrotra/formats";
