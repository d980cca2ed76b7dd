import assert from "node:assert/strict";
import { GENERATORS } from "../../src/site/generators";
import { usualBuildTest } from "./usual-build";

describe("a generator's usual build command", () => {
  usualBuildTest(
    "jekyll",
    { "_config.yml": "title: Site\n" },
    "index.md",
    "---\ntitle: A\n---\n\nFine.\n\n{% nonsense %}\n",
    7,
  );
  usualBuildTest(
    "mkdocs",
    { "mkdocs.yml": "site_name: Site\nstrict: true\n" },
    "docs/index.md",
    "# A\n\n[B](gone.md)\n",
    3,
  );
});

describe("the code in content", () => {
  const site = { root: "", tree: { text: async () => "plugins: [macros]", fields: undefined, list: undefined } };
  const holdsCode = async (generator, path, text) =>
    ((await (await GENERATORS[generator].build()).codeIn?.(path, text, site)) ?? []).some(({ start, end }) =>
      text.slice(start, end).includes("run"),
    );

  for (const [generator, path, code, words] of [
    [
      "docusaurus",
      "a.md",
      [
        "{\n\nrun()\n\n}",
        "<A b={run()} />",
        "import 'run'",
        "---js\nrun()\n---\n",
        "> ```\n\n{run()}",
        "```mdx-code-block\n{run()}\n```",
      ],
      ["```js\n{run()}\n```", "Type `{run()}`.", "## Title {#run}", "<b>run</b>"],
    ],
    ["astro", "a.mdx", ["export const a = run()"], ["run"]],
    ["astro", "a.md", [], ["{run()}"]],
    [
      "eleventy",
      "a.md",
      [
        "```\n{{ run() }}\n```",
        '{{ "}}" + run() }}',
        "{% set a = run() %}",
        '---\npermalink: "\\x7b{ run() }}"\n---\n',
      ],
      ["---\ntitle: run\n---\n{run}"],
    ],
    ["vitepress", "a.md", ["<script setup>\nrun()\n</script>", '<a :href="run()">', "{{ run() }}"], ['<a href="run">']],
    ["mkdocs", "a.md", ["{{ run() }}"], ["run"]],
    ["hugo", "a.md", [], ["{{< run >}}"]],
  ] as const) {
    it(`is told from words in ${generator}'s ${path}`, async () => {
      for (const text of code) assert.ok(await holdsCode(generator, path, text), text);
      for (const text of words) assert.ok(!(await holdsCode(generator, path, text)), text);
    });
  }
});
