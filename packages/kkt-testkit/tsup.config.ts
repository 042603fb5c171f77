import { library } from "@mehrotra/config/tsup";

// vitest cannot be loaded from CommonJS.
export default library({ format: ["esm"] });
