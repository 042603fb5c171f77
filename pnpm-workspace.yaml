packages:
  - packages/*
  - apps/*
  - tooling/*
  - examples
overrides:
  # cvxjs names two of its own folders as dependencies. The benchmark loads the one for Node by its path.
  cvxjs>clarabel-wasm: "-"
  cvxjs>clarabel-wasm-nodejs: "-"
onlyBuiltDependencies:
  - esbuild
ignoredBuiltDependencies:
  - koffi
  - msgpackr-extract
