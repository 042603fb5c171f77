// For each class that JavaScript uses: functions that Wasm exports, and a stand-in with the class's own members.

const VIEWS = { Float64Array: "reals", Int32Array: "ints", Uint8Array: "bytes" };
const CELLS = { Real: ["doubles", 3], Int: ["words", 2], boolean: ["octets", 0] };

/**
 * `roots` are the classes that `Space.create` may be given, and `used` the names that the package's other sources
 * mention: only those members are bound. Returns the text of both sides.
 */
export function bind(classes, roots, used) {
  const entries = [];
  const standIns = [];
  const reached = new Set(roots);
  const isUsed = ({ name, isPrivate }) => !isPrivate && used.has(name);

  /** Exports a call, and returns the expression that makes it. */
  const expose = (types, result, call, self) => {
    const name = `f${entries.length.toString(36)}`;
    const declared = types.map((type, k) => `a${k}: ${type}`);
    entries.push(`export function ${name}(${declared}): ${result} { ${result === "void" ? "" : "return "}${call}; }`);
    const passed = types.map((type, k) => (k === 0 && self ? "this.address" : lower(type, `a${k}`)));
    return `${self ? "this." : ""}space.enter().${name}(${passed})`;
  };
  const lower = (type, value) => {
    if (type === "Clock") return "0";
    return classes.has(type) ? `${value}.address` : type in VIEWS ? `${value}.byteOffset` : value;
  };
  const lift = (type, value, space = "this.space") => {
    if (type in VIEWS) return `${space}.${VIEWS[type]}(${value})`;
    if (!classes.has(type)) return type === "boolean" ? `${value} !== 0` : value;
    reached.add(type);
    return `new ${type}(${space}, ${value})`;
  };
  const field = ({ name, type, offset, isFixed }) => {
    const [cells, shift] = CELLS[type] ?? CELLS.Int;
    const cell = `this.space.${cells}[(this.address >>> ${shift}) + ${offset >> shift}]`;
    if (!(type in CELLS)) return `get ${name}() { return ${isFixed ? `this.$${name} ??= ` : ""}${lift(type, cell)}; }`;
    return `get ${name}() { return ${lift(type, cell)}; }${isFixed ? "" : ` set ${name}(value) { ${cell} = value; }`}`;
  };
  const names = (types, from) => types.map((_, k) => `a${k + from}`);

  const constructors = roots.map((name) => {
    const { parameters } = classes.get(name);
    const call = expose(parameters, name, `new ${name}(${names(parameters, 0)})`, false);
    return `[kernels.${name}, (${["space", ...names(parameters, 0)]}) => ${lift(name, call, "space")}]`;
  });
  const checks = [];
  for (const name of reached) {
    const fields = classes.get(name).fields.filter(isUsed);
    const methods = classes.get(name).methods.filter(isUsed);
    const members = methods.map(({ name: method, type, parameters }) => {
      const call = expose([name, ...parameters], type, `a0.${method}(${names(parameters, 1)})`, true);
      return `${method}(${names(parameters, 1)}) { return ${lift(type, call)}; }`;
    });
    // Declared at once, so that every stand-in of a class has one shape.
    const kept = fields.filter(({ type, isFixed }) => isFixed && !(type in CELLS));
    const start = ["space = space", "address = address", ...kept.map((one) => `$${one.name} = undefined`)];
    members.unshift(`constructor(space, address) { ${start.map((one) => `this.${one};`).join(" ")} }`);
    standIns.push(`class ${name} {\n  ${[...members, ...fields.map(field)].join("\n  ")}\n}`);
    for (const one of fields) {
      checks.push(
        `if (offsetof<${name}>("${one.name}") != ${one.offset}) ERROR("${name}.${one.name} lies elsewhere");`,
      );
    }
  }
  return { assembly: [...entries, ...checks].join("\n"), standIns: standIns.join("\n"), constructors };
}
