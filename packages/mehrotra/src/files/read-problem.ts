import * as formats from "@mehrotra/formats";
import { compileModel, type Model, ModelError } from "@mehrotra/model";

export type ReadOptions = formats.ReadOptions<"json">;
export type ReadResult = formats.ReadResult<"json">;

const jsonModel: formats.Reader<"json"> = {
  name: "json",
  detect: (text) => /^\s*[{[]/.test(text),
  read(text, fileName, warnings) {
    const json = formats.parseJson(text, fileName);
    warnings?.push(...(json.warnings ?? []));
    try {
      return compileModel(json.value as Model);
    } catch (error) {
      throw error instanceof ModelError ? json.errorAt(error.path, error.message, error.code) : error;
    }
  },
};

/** Reads the content of an MPS, QPS, CPLEX LP, CBF or JSON model file, and tells which it is from the content. */
export function readProblem(data: formats.FileContent, options?: ReadOptions): ReadResult {
  return formats.readWith([jsonModel], data, options);
}
