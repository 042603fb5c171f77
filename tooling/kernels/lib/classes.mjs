// What the bindings need to know of the kernels' classes: their members, and where each field lies.
import ts from "typescript";

const BYTES = { Real: 8, boolean: 1 };

/** The classes that the sources declare, by name. Inherited members are listed with a class's own. */
export function classesOf(sources) {
  const declarations = new Map(
    sources.flatMap((source) => source.statements.filter(ts.isClassDeclaration).map((node) => [node.name.text, node])),
  );
  const describe = (node) => {
    const baseName = node.heritageClauses?.[0].types[0].getText();
    const base = baseName ? describe(declarations.get(baseName)) : { size: 0, fields: [], methods: [] };
    const parameters = node.members.find(ts.isConstructorDeclaration)?.parameters ?? [];
    let { size } = base;
    const fields = [...node.members.filter(ts.isPropertyDeclaration), ...parameters.filter(isField)].map((member) => {
      const type = typeOf(member);
      const bytes = BYTES[type] ?? 4;
      const offset = Math.ceil(size / bytes) * bytes;
      size = offset + bytes;
      return { name: member.name.text, type, offset, isPrivate: isPrivate(member), isFixed: has(member, "Readonly") };
    });
    const methods = node.members.filter(ts.isMethodDeclaration).map((member) => ({
      name: member.name.text,
      type: typeOf(member),
      parameters: member.parameters.map(typeOf),
      isPrivate: isPrivate(member),
    }));
    return {
      name: node.name.text,
      file: node.getSourceFile().fileName,
      parameters: parameters.map(typeOf),
      size,
      fields: [...base.fields, ...fields],
      methods: [...base.methods, ...methods],
    };
  };
  return new Map([...declarations].map(([name, node]) => [name, describe(node)]));
}

function typeOf(node) {
  if (node.type) return node.type.getText();
  throw new Error(`${node.getSourceFile().fileName}: "${node.name.text}" needs a type, as it is part of a kernel.`);
}

const has = (node, flag) => (ts.getCombinedModifierFlags(node) & ts.ModifierFlags[flag]) !== 0;
const isPrivate = (node) => has(node, "Private");
const isField = (parameter) => has(parameter, "ParameterPropertyModifier");
