import type { Check } from "./check.js";
import { lifecycleChecks } from "./lifecycle.js";
import { programChecks } from "./programs.js";
import { systemChecks } from "./systems.js";

export function allChecks(): Check[] {
  return [...systemChecks(), ...lifecycleChecks(), ...programChecks()];
}
