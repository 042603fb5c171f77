/** A package's kernels as `compile-kernels` writes them. */
export interface Program {
  readonly base64: string;
  readonly memoryFlagAt: number;
  /** For each class, a function that makes its instance in Wasm and returns a stand-in. */
  bind(): Map<unknown, (...values: unknown[]) => unknown>;
}

export interface Compiled {
  readonly module: WebAssembly.Module;
  readonly constructors: ReturnType<Program["bind"]>;
}

const compiled = [new Map<Program, Compiled | null>(), new Map<Program, Compiled | null>()];

/**
 * Null where the host refuses the module: a content security policy, an engine without SIMD, or a browser's limit on
 * synchronous compilation on its main thread.
 */
export function compile(program: Program, shared: boolean): Compiled | null {
  const known = compiled[Number(shared)];
  let result = known.get(program);
  if (result !== undefined) return result;
  const bytes = decode(program.base64);
  // One bit of the memory import is all that tells the shared module from the private one.
  if (shared) bytes[program.memoryFlagAt] |= 2;
  try {
    result = { module: new WebAssembly.Module(bytes), constructors: program.bind() };
  } catch {
    result = null;
  }
  known.set(program, result);
  return result;
}

function decode(base64: string): Uint8Array<ArrayBuffer> {
  // Node 20's `atob` is JavaScript, and takes milliseconds from a cold start.
  if (globalThis.Buffer) return globalThis.Buffer.from(base64, "base64");
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  return bytes;
}
