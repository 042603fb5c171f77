import * as batch from "@mehrotra/batch";
import * as mehrotra from "mehrotra";
import * as problems from "../support/problems.js";

Object.assign(globalThis, batch, mehrotra, problems);
