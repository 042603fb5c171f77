import { statSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type KKTBackend, MehrotraError } from "mehrotra";

export type LoadedBackend = KKTBackend & { close?(): unknown };

export const MODULE_HELP = "a module that exports a backend or its factory, as ./FILE.js or ./FILE.js#EXPORT";

export function isModule(text: string): boolean {
  return /[/\\]|\.[cm]?[jt]s(#|$)/.test(text);
}

/** Takes the export named after #, or else the default one, or else the only one. */
export async function loadBackend(text: string): Promise<LoadedBackend> {
  const [, file = text, wanted] = text.match(/^(.+)#([\w$]+)$/) ?? [];
  const refusal = (fault: string, cause?: unknown): MehrotraError => {
    const detail = cause === undefined ? "" : `: ${cause instanceof Error ? cause.message : cause}`;
    return new MehrotraError("invalid-option", `--kkt ${text}: ${fault}${detail}`, { cause });
  };
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) throw refusal("no such file");
  const module = await import(pathToFileURL(resolve(file)).href).catch((cause: unknown) => {
    throw refusal("it could not be loaded", cause);
  });

  const isCandidate = (value: unknown): boolean => typeof value === "function" || isBackend(value);
  // The default export of a CommonJS module is the object that holds its exports.
  const exports = isCandidate(module.default) ? module : { ...module.default, ...module };
  const names = Object.keys(exports).filter((name) => isCandidate(exports[name]));
  const name = wanted ?? (names.length === 1 ? names[0] : "default");
  if (names.length === 0) throw refusal("it exports no backend and no function");
  if (!names.includes(name)) throw refusal(`name one of its exports after #: ${names.join(", ")}`);

  let backend: unknown = exports[name];
  try {
    if (typeof backend === "function") backend = await backend();
  } catch (cause) {
    throw refusal(`${name}() failed`, cause);
  }
  if (!isBackend(backend)) throw refusal(`${name}() gave no backend, which has a name and a create method`);
  return backend;
}

function isBackend(value: unknown): value is LoadedBackend {
  const backend = value as Partial<KKTBackend> | null | undefined;
  return typeof backend?.name === "string" && typeof backend.create === "function";
}
