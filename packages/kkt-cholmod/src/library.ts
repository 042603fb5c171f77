import { MehrotraError } from "@mehrotra/core";
import type * as Koffi from "koffi";
import { KNOWN_VERSIONS, PROTOTYPES } from "./layout.js";

const ADVICE =
  "On Debian 12 or Ubuntu 22.04, run `apt-get install libcholmod3 libopenblas0-pthread`; later releases call it " +
  "libcholmod5. Elsewhere, install SuiteSparse 5 or 7 and pass the path of its CHOLMOD as `library`.";
/** A BLAS expects a thread's usual stack, which is more than koffi gives. */
const STACK_BYTES = 8 * 2 ** 20;

type Ffi = Pick<typeof Koffi, "alloc" | "decode" | "free" | "load" | "view">;
type Native = (...values: unknown[]) => unknown;

export interface Library {
  readonly koffi: Ffi;
  readonly call: Readonly<Record<keyof typeof PROTOTYPES, Native>>;
  /** Such as "CHOLMOD 3.0.14 on OpenBLAS". */
  readonly description: string;
  /** Runs `work` on the threads asked for, and puts the process's own settings back. */
  onThreads<Result>(work: () => Result): Result;
}

export function unusable(fault: string, cause?: unknown): MehrotraError {
  return new MehrotraError("backend-failed", `${fault} ${ADVICE}`, { cause });
}

export async function openLibrary(path: string | undefined, threads: number | undefined): Promise<Library> {
  const { default: koffi } = await import("koffi").catch((cause: unknown) => {
    throw new MehrotraError("backend-failed", "cholmod() needs Node, and koffi's binary for this system.", { cause });
  });
  if (koffi.sizeof("void *") !== 8) throw new MehrotraError("backend-failed", "cholmod() needs a 64-bit system.");
  // This is refused once the program has loaded any library, and then koffi's own size must do.
  attempt(() => koffi.config({ sync_stack_size: STACK_BYTES }));

  const usual = [...KNOWN_VERSIONS]
    .reverse()
    .flatMap((major) => [`libcholmod.so.${major}`, `libcholmod.${major}.dylib`]);
  const handle = loadFirst(koffi, path === undefined ? usual : [path]);
  const find = (prototype: string): Native | undefined => attempt(() => handle.func(prototype));
  const version = new Int32Array(3);
  find(PROTOTYPES.version)?.(version);
  if (!KNOWN_VERSIONS.includes(version[0])) {
    const found = version[0] > 0 ? `CHOLMOD ${version.join(".")}` : "not CHOLMOD";
    throw unusable(`The library is ${found}, and cholmod() needs CHOLMOD ${KNOWN_VERSIONS.join(" or ")}.`);
  }
  const functions = Object.entries(PROTOTYPES).map(([name, prototype]) => {
    const native = find(prototype);
    if (!native) throw unusable(`This build of CHOLMOD lacks ${prototype.match(/cholmod\w+/)}.`);
    return [name, native];
  });

  // These are found through CHOLMOD's own dependencies, so they belong to the BLAS and the OpenMP that it uses.
  const threading = find("int openblas_get_parallel()")?.();
  if (threads !== undefined && threading === undefined) throw unusable("The option threads needs OpenBLAS.");
  const setting = (getter: string, setter: string, value: number | undefined): Setting | undefined => {
    const [get, set] = [find(`int ${getter}()`), find(`void ${setter}(int value)`)];
    return get && set && value !== undefined ? { get, set, value } : undefined;
  };
  const settings = [
    setting("openblas_get_num_threads", "openblas_set_num_threads", threads),
    // CHOLMOD's own OpenMP loops only copy, and their threads spin against those of an OpenBLAS that has its own.
    setting("omp_get_max_active_levels", "omp_set_max_active_levels", threading === 1 ? 0 : undefined),
  ].filter((found) => found !== undefined);
  return {
    koffi,
    call: Object.fromEntries(functions),
    description: `CHOLMOD ${version.join(".")} on ${threading === undefined ? "a BLAS other than OpenBLAS" : "OpenBLAS"}`,
    onThreads: (work) => withSettings(settings, work),
  };
}

interface Setting {
  readonly get: Native;
  readonly set: Native;
  readonly value: number;
}

function withSettings<Result>(settings: readonly Setting[], work: () => Result): Result {
  const before = settings.map(({ get }) => get());
  for (const { set, value } of settings) set(value);
  try {
    return work();
  } finally {
    for (const [k, { set }] of settings.entries()) set(before[k]);
  }
}

function loadFirst(koffi: Ffi, names: readonly string[]): Koffi.LibraryHandle {
  const faults: string[] = [];
  for (const name of names) {
    try {
      return koffi.load(name);
    } catch (error) {
      faults.push(String(error));
    }
  }
  throw unusable(`CHOLMOD could not be loaded from ${names.join(", ")}.`, new Error(faults.join("\n")));
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
