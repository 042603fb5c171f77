import { adviseOnBoundKey } from "./advice.js";
import type { Bounds } from "./model.js";
import { describe, ModelError, type Path } from "./model-error.js";
import { boundsOf, type Fields, fieldsOf } from "./shapes.js";

const VARIABLE_KEYS = ["min", "max", "equal", "integer", "binary"];

/** The values that a variable may take. */
export interface Domain {
  readonly lower: number;
  readonly upper: number;
  readonly integer: boolean;
}

export function domainOf(variable: unknown, path: Path): Domain {
  const fields = fieldsOf(variable, path, VARIABLE_KEYS, adviseOnBoundKey);
  const [lower, upper] = boundsOf(fields, path, 0);
  const integer = flagOf(fields, "integer", path);
  if (!flagOf(fields, "binary", path)) return { lower, upper, integer };
  if (fields.integer === false) throw new ModelError([...path, "integer"], "is false, but a binary is an integer");
  return { lower: Math.max(lower, 0), upper: Math.min(upper, 1), integer: true };
}

/** Whatever the change leaves out stays: `equal` replaces both sides, and one side leaves the other. */
export function changedBounds<Old extends Bounds>(old: Old, change: unknown, path: Path, keys = VARIABLE_KEYS): Old {
  const fields = fieldsOf(change, path, keys, adviseOnBoundKey);
  const given = Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined));
  const { equal, min = equal, max = equal, ...rest } = old;
  const kept: Bounds = "equal" in given ? rest : { ...rest, min, max };
  return { ...kept, ...given } as Old;
}

function flagOf(fields: Fields, key: string, path: Path): boolean {
  const { [key]: flag = false } = fields;
  if (typeof flag === "boolean") return flag;
  throw new ModelError([...path, key], `expected true or false, but found ${describe(flag)}`);
}
