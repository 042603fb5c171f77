import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, it } from "vitest";

it.for(["names", "algebra"])("makes a misspelt name a compile error, and nothing else: %s", (name) => {
  const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));
  const { config } = ts.readConfigFile(path("../../../tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, path("../../.."));
  const file = path(`./types/${name}.ts`);
  const program = ts.createProgram([file], { ...options, types: [], lib: ["lib.es2023.d.ts"] });
  const source = program.getSourceFile(file);
  const errors = program.getSemanticDiagnostics(source).map(({ start, messageText }) => {
    return `line ${source.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`;
  });
  expect(errors).toEqual([]);
});
