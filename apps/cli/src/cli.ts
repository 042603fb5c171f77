#!/usr/bin/env node
import { CommanderError } from "commander";
import { EXIT } from "./exit-codes.js";
import { describeFailure } from "./failure.js";
import { complain, watchStreams } from "./io/terminal.js";
import { createProgram } from "./program.js";

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has printed its own message, or the help that was asked for.
    process.exitCode = error.exitCode === 0 ? EXIT.success : EXIT.badInput;
    return;
  }
  const { message, exitCode } = describeFailure(error);
  complain(`error: ${message}`, error);
  process.exitCode = exitCode;
}

watchStreams();
await createProgram().parseAsync().catch(fail);
