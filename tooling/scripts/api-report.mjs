// Compares each library's built declarations with its committed api.md; with --write, renews the reports.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { publishedPackages, typedEntries } from "./lib/workspace.mjs";

const libraries = publishedPackages()
  .map((entry) => ({ ...entry, entries: typedEntries(entry) }))
  .filter(({ entries }) => entries.length > 0);
const program = ts.createProgram(
  libraries.flatMap(({ entries }) => entries.map(({ types }) => types)),
  { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

/** An entry's statements, and those of the chunks that it shares with the package's other entries. */
function statementsOf(source) {
  const chunks = source.statements
    .filter(({ moduleSpecifier }) => moduleSpecifier?.text.startsWith("."))
    .map(({ moduleSpecifier }) => checker.getSymbolAtLocation(moduleSpecifier).valueDeclaration);
  return [...new Set([...source.statements, ...chunks.flatMap(statementsOf)])];
}

/** The exported names, then each declaration of the package's own, sorted so that moving code changes nothing. */
function describeEntry({ name, types: file }) {
  const source = program.getSourceFile(file);
  if (!source) throw new Error(`${file} is missing: run \`npm run build\``);
  const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(source)).map((symbol) => {
    const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return `- \`${symbol.name}\`${target.flags & ts.SymbolFlags.Value ? "" : " (type)"}`;
  });
  const declarations = statementsOf(source)
    .filter((statement) => !ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement))
    .map((statement) =>
      printer
        .printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
        .replace(/^\s*private .*\n/gm, ""),
    );
  return `## ${name}\n\n${exports.sort().join("\n")}\n\n\`\`\`ts\n${declarations.sort().join("\n\n")}\n\`\`\`\n`;
}

function report({ entries }) {
  const heading =
    "# Public API\n\nWritten by `npm run api` from the built declarations. CI fails when it is out of date.\n";
  return [heading, ...entries.map(describeEntry)].join("\n");
}

function showChanges(committed, current) {
  const [before, after] = [committed, current].map((text) => new Set(text.split("\n")));
  for (const line of before) if (!after.has(line)) console.error(`  - ${line}`);
  for (const line of after) if (!before.has(line)) console.error(`  + ${line}`);
}

for (const library of libraries) {
  const file = join(library.directory, "api.md");
  const committed = existsSync(file) ? readFileSync(file, "utf8") : "";
  const current = report(library);
  if (committed === current) continue;
  if (process.argv.includes("--write")) {
    writeFileSync(file, current);
    console.log(`Wrote ${library.path}/api.md`);
  } else {
    console.error(`${library.path}/api.md is out of date. If the change is meant, run \`npm run api\` and commit it.`);
    showChanges(committed, current);
    process.exitCode = 1;
  }
}
if (!process.exitCode) console.log(`The API reports of ${libraries.length} packages are up to date.`);
