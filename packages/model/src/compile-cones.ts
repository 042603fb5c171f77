import { type Cone, type QuadraticRow, toQuadraticRow } from "@mehrotra/core";
import { describe, ModelError, type Path } from "./model-error.js";
import { entriesOf, fieldsOf, finiteNumber } from "./shapes.js";
import type { Variables } from "./variables.js";

export function compileCones(cones: unknown, variables: Variables): Cone[] {
  const names = new Set<string>();
  return Array.from(entriesOf(cones, ["cones"]), ([name, cone]) => {
    const path = ["cones", name];
    if (names.has(name)) throw new ModelError(path, "declared twice");
    names.add(name);
    const { kind, members } = fieldsOf(cone, path, ["kind", "members"], () => undefined);
    if (kind !== "second-order" && kind !== "rotated") {
      const reason = `only "second-order" and "rotated" cones are supported, but found ${describe(kind)}`;
      throw new ModelError([...path, "kind"], reason);
    }
    return {
      kind,
      members: compileMembers(members, kind === "rotated" ? 2 : 1, [...path, "members"], variables),
      name,
    };
  });
}

function compileMembers(members: unknown, least: number, path: Path, variables: Variables): Int32Array {
  if (!Array.isArray(members) || members.length < least) {
    throw new ModelError(path, `expected a list of ${least} or more variables`);
  }
  const columns = new Set<number>();
  for (const [k, member] of members.entries()) {
    if (typeof member !== "string")
      throw new ModelError([...path, k], `expected a name, but found ${describe(member)}`);
    if (columns.add(variables.column(member, path)).size === k) {
      throw new ModelError([...path, k], `${describe(member)} is a member twice`);
    }
  }
  return Int32Array.from(columns);
}

export function compileProducts(quadratic: unknown, row: number, path: Path, variables: Variables): QuadraticRow {
  const [first, second, values]: number[][] = [[], [], []];
  for (const [name, terms] of entriesOf(quadratic, path)) {
    const i = variables.column(name, path);
    const read = variables.readTerms(terms, [...path, name]);
    for (const [k, j] of read.columns.entries()) {
      first.push(i);
      second.push(j);
      values.push(read.values[k]);
    }
  }
  const products = toQuadraticRow({ row, first, second, values });
  for (const sum of products.values) finiteNumber(sum, path.slice(0, -1), "quadratic");
  return products;
}
