/** A package's kernels as `compile-kernels` writes them. */
export interface Program {
  /** Unlike base 64, this keeps whole bytes apart, and so compresses a seventh better. */
  readonly hex: string;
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
  const bytes = decode(program.hex);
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

function decode(hex: string): Uint8Array<ArrayBuffer> {
  // A loop takes milliseconds from a cold start.
  if (globalThis.Buffer) return globalThis.Buffer.from(hex, "hex");
  const bytes = new Uint8Array(hex.length / 2);
  const digit = (at: number): number => (hex.charCodeAt(at) & 15) + 9 * (hex.charCodeAt(at) >> 6);
  for (let k = 0; k < bytes.length; k++) bytes[k] = 16 * digit(2 * k) + digit(2 * k + 1);
  return bytes;
}
