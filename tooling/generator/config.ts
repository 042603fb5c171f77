import type { PlopTypes } from "@turbo/gen";

const FILES = ["package.json", "tsup.config.ts", "README.md", "src/index.ts", "test/conformance.test.ts"];

export default function generator(plop: PlopTypes.NodePlopAPI): void {
  plop.setGenerator("backend", {
    description: "A KKT backend package that builds and passes the conformance kit",
    prompts: [{ type: "input", name: "name", message: "The backend's name" }],
    actions: [
      ...FILES.map((file) => ({
        type: "add",
        path: `{{turbo.paths.root}}/packages/kkt-{{name}}/${file}`,
        templateFile: `templates/${file}.hbs`,
      })),
      {
        type: "add",
        path: "{{turbo.paths.root}}/.changeset/kkt-{{name}}.md",
        templateFile: "templates/changeset.md.hbs",
      },
    ],
  });
}
