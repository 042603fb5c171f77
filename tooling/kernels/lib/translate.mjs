// The few places where AssemblyScript's spelling is not TypeScript's.
import ts from "typescript";

const LISTS = { Float64Array: "List<f64, f64>", Int32Array: "List<i32, i32>", Uint8Array: "List<u8, i32>" };
const BUILT_INS = {
  ...Object.fromEntries(["abs", "min", "max", "sqrt", "floor", "ceil"].map((name) => [`Math.${name}`, name])),
  "Math.clz32": "clz",
  "Number.isFinite": "isFinite",
  "Number.isNaN": "isNaN",
  "Number.NaN": "NaN",
  "Number.EPSILON": "f64.EPSILON",
};

export function parse(file, text) {
  return ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
}

/** `locate(specifier, name)` gives the module from which AssemblyScript is to import a name. Lines keep their numbers. */
export function translate(source, locate) {
  const print = (node) => {
    const rewritten = rewrite(node);
    if (rewritten === undefined) return printChildren(node);
    const lines = (text) => text.split("\n").length;
    return rewritten + "\n".repeat(Math.max(0, lines(node.getText()) - lines(rewritten)));
  };
  const printChildren = (node) => {
    let text = "";
    let at = node.getStart();
    node.forEachChild((child) => {
      text += source.text.slice(at, child.getStart()) + print(child);
      at = child.end;
    });
    return text + source.text.slice(at, node.end);
  };
  const rewrite = (node) => {
    if (ts.isImportDeclaration(node)) {
      const from = (name) => locate(node.moduleSpecifier.text, name);
      return node.importClause.namedBindings.elements
        .map(({ name }) => `import { ${name.text} } from "${from(name.text)}";`)
        .join(" ");
    }
    if (ts.isIdentifier(node)) return Object.hasOwn(LISTS, node.text) ? LISTS[node.text] : undefined;
    if (ts.isPropertyAccessExpression(node)) return BUILT_INS[node.getText()];
    if (ts.isCallExpression(node) && node.expression.getText() === "Math.imul") {
      return `(${node.arguments.map((factor) => `((${print(factor)}) as i32)`).join(" * ")})`;
    }
    if (ts.isClassDeclaration(node)) return `@unmanaged ${printChildren(node)}`;
    if (ts.isPropertyDeclaration(node) && !node.initializer) {
      // With `!`, each read of a reference is checked for null, and the check's message is static data, which a
      // module writes over its neighbours' blocks when it joins their memory.
      const type = print(node.type);
      return `${node.name.text}${/^(Int|Real|boolean)$/.test(type) ? `!: ${type}` : `: ${type} = changetype<${type}>(0)`};`;
    }
    if (ts.isVariableDeclaration(node) && ts.isObjectBindingPattern(node.name)) {
      const field = ({ name, propertyName = name }) => `${name.text} = ${print(node.initializer)}.${propertyName.text}`;
      return node.name.elements.map(field).join(", ");
    }
    const isInlined = ts.isFunctionLike(node) && ts.getJSDocTags(node).some((tag) => tag.tagName.text === "inline");
    return isInlined ? `@inline ${printChildren(node)}` : undefined;
  };
  const lead = source.text.slice(0, source.getStart());
  return `import { List } from "${locate("machine", "List")}"; ${lead}${printChildren(source)}`;
}

/** TypeScript allows no decorator on a function, so files written for AssemblyScript give theirs in a comment. */
export function withDecorators(text) {
  return text.replace(/\/\*\* (@\w+.*?) \*\//g, "$1");
}
