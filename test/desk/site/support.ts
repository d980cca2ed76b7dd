import assert from "node:assert/strict";
import { move, verify } from "../../../src";
import { DEFAULT_WORKFLOWS } from "../../../src/rules/workflow/default-workflow";
import { git, makeRepository } from "../../support/git";
import { moveTo, openDesk } from "../../support/site";
import { buildLive } from "../../site/differential/build";

const GENERATORS = {
  hugo: {
    pages: "content",
    command: (out) => ["hugo", "--quiet", "-d", out],
    files: {
      "hugo.toml": 'baseURL = "https://example.org/"\ndisableKinds = ["RSS", "sitemap", "taxonomy", "term"]\n',
      "layouts/_default/single.html": "<h1>{{ .Title }}</h1>{{ .Content }}",
      "layouts/_default/list.html": "<h1>{{ .Title }}</h1>{{ .Content }}",
    },
  },
  mkdocs: {
    pages: "docs",
    command: (out) => ["mkdocs", "build", "--strict", "-q", "-d", out],
    files: { "mkdocs.yml": "site_name: Site\n", "docs/index.md": "# Home\n" },
  },
  plain: { pages: "docs", command: undefined, files: {} },
};

/** A site that names its generator, with one type of page. */
export async function knownSite(generator: keyof typeof GENERATORS, files, settings = "") {
  const { pages, command, files: usual } = GENERATORS[generator];
  const folder = makeRepository({
    ".copydesk/config.yml": `format: 2
live: main
site: { generator: ${generator} }
${settings}
types:
  page:
    files: ["${pages}/**/*.md"]
    create: ${pages}/news/{slug}.md
    workflow: editorial
`,
    ".copydesk/workflows.yml": DEFAULT_WORKFLOWS,
    ...usual,
    ...files,
  });
  const start = git(folder, "rev-parse", "main");
  const desk = await openDesk(folder);
  return {
    folder,
    desk,
    git: (...args) => git(folder, ...args),
    live: (path) => git(folder, "show", `main:${path}`),
    item: async (path) => (await desk.catalog.snapshot()).item(path),
    build: () => buildLive(folder, { generator: generator as "hugo", command }),
    async move(path, to) {
      await move(desk, { path, to });
      await moveTo(desk, path, "published");
    },
    async verifies() {
      const moves = [{ ref: "refs/heads/main", from: start, to: git(folder, "rev-parse", "main") }];
      // A desk of its own, so that nothing which the publisher remembers can help.
      const { refusals, judged } = await verify(await openDesk(folder), { moves });
      assert.deepEqual(refusals, []);
      assert.ok(judged > 0);
    },
  };
}
