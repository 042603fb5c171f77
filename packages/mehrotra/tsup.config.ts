import { library } from "@mehrotra/config/tsup";

export default [
  // Node takes about 3 ms to load each module, so the plugins are inlined. The packages that define errors stay
  // outside, as `instanceof` must hold for a program that imports them too.
  library({ noExternal: [/^@mehrotra\/(?!core$|formats$|model$)/], clean: ["!modular.js"] }),
  // Bundlers take this one, so that a program which also imports a plugin holds it once.
  library({ entry: { modular: "src/index.ts" }, format: ["esm"], dts: false, clean: false }),
];
