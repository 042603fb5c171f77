// Writes the API reference: a TypeDoc site with one module for each entry of each published library.
import { basename, join } from "node:path";
import { Application, Converter, TSConfigReader } from "typedoc";
import { publishedPackages, root, typedEntries } from "../scripts/lib/workspace.mjs";

const names = new Map(
  publishedPackages().flatMap((library) =>
    typedEntries(library).map(({ name, types }) => [
      join(library.directory, "src", basename(types).replace(/\.d\.[cm]?ts$/, ".ts")),
      name,
    ]),
  ),
);

const typedoc = await Application.bootstrap(
  {
    name: "Mehrotra",
    // What several entries export is described under the first, and the shortest name is the one that most users import.
    entryPoints: [...names.keys()].sort((a, b) => names.get(a).length - names.get(b).length),
    sortEntryPoints: false,
    tsconfig: join(root, "tsconfig.json"),
    readme: "none",
    excludeInternal: true,
    disableSources: true,
    // Types are checked once, by `typecheck`.
    skipErrorChecking: true,
    validation: { notExported: false },
    logLevel: "Warn",
  },
  [new TSConfigReader()],
);
typedoc.converter.on(Converter.EVENT_CREATE_DECLARATION, (context, reflection) => {
  const file = context.getSymbolFromReflection(reflection)?.valueDeclaration?.fileName;
  if (file) reflection.name = names.get(join(file)) ?? reflection.name;
});

const project = await typedoc.convert();
if (!project) process.exit(1);
typedoc.validate(project);
await typedoc.generateDocs(project, process.argv[2]);

const missing = [...names.values()].filter((name) => !project.getChildByName([name])?.children?.length);
for (const name of missing) console.error(`The reference has nothing for ${name}.`);
if (missing.length > 0 || typedoc.logger.hasErrors() || typedoc.logger.hasWarnings()) process.exit(1);
console.log(`The reference of ${names.size} entries starts at ${join(process.argv[2], "index.html")}`);
