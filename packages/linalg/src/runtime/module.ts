import { base64, memoryFlagAt } from "../generated/wasm.js";

const compiled: (WebAssembly.Module | null)[] = [];

/**
 * The Wasm kernels, or null where the host refuses them: a content security policy, an engine without SIMD, or a
 * browser's limit on synchronous compilation on its main thread.
 */
export function kernelModule(shared: boolean): WebAssembly.Module | null {
  const slot = Number(shared);
  if (compiled[slot] === undefined) compiled[slot] = compile(shared);
  return compiled[slot];
}

function compile(shared: boolean): WebAssembly.Module | null {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  // One bit of the memory import is all that tells the shared module from the private one.
  if (shared) bytes[memoryFlagAt] |= 2;
  try {
    return new WebAssembly.Module(bytes);
  } catch {
    return null;
  }
}
