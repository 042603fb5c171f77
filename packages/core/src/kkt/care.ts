/**
 * A "sturdy" run begins on the backend's sturdier method, and refines on through steps that gain little. A "precise"
 * one has a backend in twice the precision, which needs no refinement.
 */
export type Care = "usual" | "sturdy" | "precise";
