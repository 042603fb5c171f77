packages:
  - packages/*
  - apps/*
  - tooling/*
  - examples
onlyBuiltDependencies:
  - esbuild
ignoredBuiltDependencies:
  - msgpackr-extract
