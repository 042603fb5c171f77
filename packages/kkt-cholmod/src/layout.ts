// What we rely on of cholmod.h, on a 64-bit system. It is the same in CHOLMOD 3.0.14 and 5.3.1, and a test compares it
// with the headers that are installed.

export const KNOWN_VERSIONS: readonly number[] = [3, 5];

/** Each is CHOLMOD_ and its name. */
export const CODE = { A: 0, REAL: 1, LONG: 2, GIVEN: 1, AUTO: 1, NOT_POSDEF: 1, OUT_OF_MEMORY: -2, TOO_LARGE: -3 };

/** The place of each `int` in `cholmod_common`, in bytes. */
export const COMMON = {
  supernodal: 48,
  final_ll: 60,
  quick_return_if_not_posdef: 136,
  print: 144,
  nmethods: 168,
  "method[0].ordering": 316,
  postorder: 1864,
  itype: 1960,
  status: 1972,
};
/** More than the size of `cholmod_common`. */
export const COMMON_BYTES = 8192;
/** What `cholmod_l_start` leaves there. A library that leaves anything else has another layout. */
export const DEFAULTS: Readonly<Record<keyof typeof COMMON, number>> = {
  supernodal: CODE.AUTO,
  final_ll: 0,
  quick_return_if_not_posdef: 0,
  print: 3,
  nmethods: 0,
  "method[0].ordering": CODE.GIVEN,
  postorder: 1,
  itype: CODE.LONG,
  status: 0,
};

/** The place of each pointer in `cholmod_sparse` and `cholmod_dense`. Indices are 64-bit in the cholmod_l functions. */
export const SPARSE = { p: 24, i: 32, x: 48 };
export const DENSE = { x: 32 };

export const PROTOTYPES = {
  version: "int cholmod_l_version(int *version)",
  start: "int cholmod_l_start(void *common)",
  finish: "int cholmod_l_finish(void *common)",
  allocateSparse:
    "void *cholmod_l_allocate_sparse(size_t rows, size_t columns, size_t entries, int sorted, int packed, int stype, int xtype, void *common)",
  allocateDense: "void *cholmod_l_allocate_dense(size_t rows, size_t columns, size_t d, int xtype, void *common)",
  analyse: "void *cholmod_l_analyze_p(void *A, int64_t *order, int64_t *subset, size_t size, void *common)",
  factorise: "int cholmod_l_factorize(void *A, void *L, void *common)",
  solve:
    "int cholmod_l_solve2(int system, void *L, void *B, void *Bset, void *X, void *Xset, void *Y, void *E, void *common)",
  freeSparse: "int cholmod_l_free_sparse(void *handle, void *common)",
  freeDense: "int cholmod_l_free_dense(void *handle, void *common)",
  freeFactor: "int cholmod_l_free_factor(void *handle, void *common)",
};
