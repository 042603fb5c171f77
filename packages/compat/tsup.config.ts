import { library } from "@mehrotra/config/tsup";

export default library({ entry: ["src/index.ts", "src/javascript-lp-solver.ts", "src/quadprog.ts", "src/yalps.ts"] });
