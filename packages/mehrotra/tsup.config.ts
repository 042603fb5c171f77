import { library } from "@mehrotra/config/tsup";

// Node takes about 3 ms to load each module, so the plugins are inlined. The packages that define errors stay outside,
// as `instanceof` must hold for a program that imports them too.
export default library({ noExternal: [/^@mehrotra\/(?!core$|formats$|model$)/] });
