// Never closes the pool: the process must end by itself, and not before the answers.
import { solveAsync } from "@mehrotra/batch";
import { tiny } from "../support/problems.js";

solveAsync(tiny(4))
  .then(() => solveAsync(tiny(5)))
  .then(({ objective }) => console.log(objective.toFixed(4)));
