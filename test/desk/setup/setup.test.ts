import assert from "node:assert/strict";
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Desk } from "../../../src/desk/core/desk";
import { create } from "../../../src/desk/items/create";
import { list } from "../../../src/desk/lists/list";
import { LocalDesk } from "../../../src/desk/local-desk";
import { init } from "../../../src/desk/setup/init";
import { propose } from "../../../src/desk/setup/propose";
import { git, makeRepository, writeFiles } from "../../support/git";

const PAGE = "---\ntitle: A page\n---\nText.\n";
const POST = "---\nlayout: post\ntitle: A post\nauthor: Reporter\ndate: 2024-03-01\n---\nText.\n";
const TOML = '+++\ntitle = "A post"\npath = "2024/03/01/a-post"\n+++\nText.\n';
const NOON = new Date(2025, 4, 6, 12).getTime() / 1000;

const CLUTTER = {
  "README.md": "# Read me\n",
  "LICENSE.md": "Terms\n",
  "CONTRIBUTING.md": "How to help\n",
  ".github/workflows/build.yml": "on: push\n",
  ".github/pull_request_template.md": "Why?\n",
  "docker-compose.yml": "services: {}\n",
  "node_modules/tool/guide.md": PAGE,
  "themes/plain/exampleSite/hugo.toml": "",
  "themes/plain/exampleSite/content/a.md": PAGE,
  "public/copied.md": PAGE,
};

/** For each generator: files that must not become items, the items by type, and where a new item of the first type goes. */
const SITES = {
  Hugo: {
    other: { "config.toml": 'baseURL = "/"\ncontentDir = "words"\n', "archetypes/default.md": PAGE },
    types: {
      post: ["words/de/posts/a/index.md", "words/en/posts/a/index.md", "words/en/posts/b/index.md"],
      page: ["words/de/about.md", "words/en/_index.md"],
      data: ["data/offices.yaml"],
    },
    created: "words/en/posts/hello/index.md",
  },
  Jekyll: {
    other: { "_config.yml": "collections: [recipes]\nexclude: [notes/]\n", "notes/a.md": PAGE, "_includes/a.md": PAGE },
    types: {
      post: ["_posts/2024-03-01-a.md", "_posts/2024-03-02-b.md", "news/_posts/2024-03-02-c.markdown"],
      recipes: ["_recipes/soup.md"],
      page: ["about/index.md", "index.md"],
      data: ["_data/menu.yml"],
    },
    created: "_posts/2025-05-06-hello.md",
  },
  Astro: {
    other: { "astro.config.mjs": "export default {};\n" },
    types: { post: ["src/content/blog/a.mdx"], teams: ["src/content/teams/a.yaml"], page: ["src/pages/about.md"] },
    created: "src/content/blog/hello.mdx",
  },
  Eleventy: {
    other: { ".eleventy.js": 'module.exports = () => ({ dir: { input: "./src/" } });\n', "src/_includes/a.md": PAGE },
    types: { post: ["src/posts/2024/a.md"], page: ["src/index.md"], data: ["src/_data/site.yml"] },
    created: "src/posts/2025/hello.md",
  },
  Zola: {
    other: { "config.toml": 'base_url = "/"\n' },
    types: { notes: ["content/notes/_index.md", "content/notes/a.md", "content/notes/b.md"], page: ["content/a.md"] },
    created: "content/notes/hello.md",
  },
  Docusaurus: {
    other: { "docusaurus.config.ts": "export default {};\n" },
    types: { doc: ["docs/guide/a.md"], post: ["blog/2024-03-01-a.md"], page: ["src/pages/help.mdx"] },
    created: "docs/hello.md",
  },
  MkDocs: {
    other: { "mkdocs.yml": "docs_dir: manual\nslugify: !!python/name:pymdownx.slugs.slugify\n" },
    types: { page: ["manual/README.md", "manual/use/a.md"] },
    created: "manual/hello.md",
  },
  "plain folders": {
    other: { "config.yml": "port: 80\n" },
    types: { guides: ["guides/a.md", "guides/b.md"], page: ["welcome.md"], data: ["data/prices.yml"] },
    created: "guides/hello.md",
  },
};

describe("setting up", () => {
  const desks: Desk[] = [];
  afterEach(() => desks.splice(0).forEach((desk) => desk.close()));

  async function open(root, options?) {
    desks.push(await LocalDesk.open(root, options));
    return desks[desks.length - 1].as({ time: NOON });
  }

  async function adopt(root, folder?, options?) {
    const desk = await open(root, options);
    const proposal = await propose(desk.repository, { folder });
    await init(desk, proposal);
    return { desk, proposal };
  }

  async function newText(desk, type) {
    const { latest } = await create(desk, { type, title: "Hello" });
    return Buffer.from(await desk.repository.readBlob(latest?.blob)).toString();
  }

  for (const [generator, { other, types, created }] of Object.entries(SITES)) {
    for (const prefix of ["", "web/[old] site (v2)!/"]) {
      it(`covers just the content of ${generator} ${prefix ? "in an oddly named subfolder" : "at the root"}`, async () => {
        const pages = Object.values(types).flat();
        const files = { ...CLUTTER, ...other, ...Object.fromEntries(pages.map((path) => [path, PAGE])) };
        const root = makeRepository(
          Object.fromEntries(Object.entries(files).map(([path, text]) => [prefix + path, text])),
        );
        const { desk, proposal } = await adopt(root, generator === "plain folders" ? prefix : undefined);

        assert.deepEqual([proposal.generator, proposal.siteFolder], [generator, prefix.slice(0, -1)]);
        const items = await list(desk);
        const found = proposal.types.map(({ id, count }) => {
          const paths = items.filter(({ type }) => type.id === id).map(({ path }) => path.slice(prefix.length));
          assert.equal(count, paths.length);
          return [id, paths];
        });
        assert.deepEqual(Object.fromEntries(found), types);
        assert.equal((await create(desk, { type: proposal.types[0].id, title: "Hello" })).path, prefix + created);
      });
    }
  }

  it("starts new items with the commonest layout and today's date, and nobody's byline", async () => {
    const posts = [POST, POST.replace("post", "wide"), POST].map((text, day) => [
      `_posts/2024-03-0${day + 1}-a.md`,
      text,
    ]);
    const { desk } = await adopt(makeRepository({ "_config.yml": "", ...Object.fromEntries(posts) }));
    assert.equal(await newText(desk, "post"), "---\ntitle: Hello\nlayout: post\ndate: 2025-05-06\n---\n");
  });

  it("follows the site's front matter format and the pattern of its addresses", async () => {
    const { desk } = await adopt(makeRepository({ "config.toml": 'base_url = "/"', "content/a.md": TOML }));
    assert.equal(await newText(desk, "page"), '+++\ntitle = "Hello"\npath = "2025/05/06/hello"\n+++\n');
  });

  it("makes one type for the posts of all languages, and puts new ones in the main language", async () => {
    const posts = ["de/_posts/2024-03-01-a.md", "de/_posts/2024-03-02-b.md", "en/_posts/2024-03-01-a.md"];
    const root = makeRepository({ "_config.yml": "", ...Object.fromEntries(posts.map((path) => [path, POST])) });
    const { types } = (await adopt(root)).proposal;
    const expected = ["post 3 en/_posts/{date}-{slug}.md", "page 0 en/{slug}.md"];
    assert.deepEqual(
      types.map(({ id, count, create }) => `${id} ${count} ${create}`),
      expected,
    );
  });

  it("takes the site around the folder where it was run, among several", async () => {
    const root = makeRepository({ "a/hugo.toml": "", "b/mkdocs.yml": "", "b/docs/index.md": PAGE });
    const { proposal } = await adopt(root, "b/docs");
    assert.deepEqual([proposal.generator, proposal.siteFolder], ["MkDocs", "b"]);
  });

  it("falls back on the generator's defaults when its settings are broken or point outside", async () => {
    for (const settings of ["contentDir = = 1", 'contentDir = "../elsewhere"']) {
      const { proposal } = await adopt(makeRepository({ "hugo.toml": settings, "content/a.md": PAGE }));
      assert.deepEqual(proposal.types[0].files, ["content/**/*.md"]);
    }
  });

  it("covers a folder with braces in its name, though no create pattern can name it", async () => {
    const { desk } = await adopt(makeRepository({ "{a,b}/one.md": PAGE, "{a,b}/two.md": PAGE, "a/three.md": PAGE }));
    assert.deepEqual(
      (await list(desk)).map(({ type }) => type.label),
      ["Page", "{a,b}", "{a,b}"],
    );
  });

  for (const engine of [undefined, "embedded"]) {
    describe(`on the ${engine ?? "system"} engine`, () => {
      it("commits the configuration alone and leaves staged and uncommitted work as it is", async () => {
        const root = makeRepository({ "hugo.toml": "", "content/a.md": PAGE, "content/b.md": PAGE });
        writeFiles(root, { "content/a.md": "Staged", "content/b.md": "Edited", "content/c.md": "New" });
        git(root, "add", "content/a.md");
        const before = git(root, "status", "--porcelain");
        const { proposal } = await adopt(root, "", { engine });
        assert.deepEqual([proposal.types[0].count, proposal.uncommitted], [2, 1]);
        assert.equal(git(root, "show", "--format=", "--name-only"), ".copydesk/config.yml\n.copydesk/workflows.yml");
        assert.equal(git(root, "status", "--porcelain"), before);
      });

      it("gives an empty repository a usable page type", async () => {
        const root = makeRepository();
        const { desk, proposal } = await adopt(root, "", { engine });
        assert.deepEqual(
          proposal.types.map(({ id }) => id),
          ["page"],
        );
        assert.equal((await create(desk, { type: "page", title: "Hello" })).path, "hello.md");
        assert.equal(git(root, "status", "--porcelain"), "");
        git(root, "fsck", "--strict");
      });

      it("recognises a site that has no commit yet, and says that its files wait", async () => {
        const root = makeRepository();
        writeFiles(root, { "config.toml": 'base_url = "/"', "content/a.md": TOML });
        git(root, "add", "config.toml");
        const { desk, proposal } = await adopt(root, "", { engine });
        assert.deepEqual([proposal.generator, proposal.uncommitted, await list(desk)], ["Zola", 1, []]);
        assert.equal(git(root, "status", "--porcelain"), "A  config.toml\n?? content/");
      });
    });
  }

  it("commits on main from another branch, and on the current branch where there is no main", async () => {
    const root = makeRepository({ "a.md": PAGE });
    git(root, "switch", "-qc", "redesign");
    assert.equal((await adopt(root)).proposal.liveBranch, "main");
    assert.equal(git(root, "log", "--format=%s", "redesign..main"), "Set up Copydesk");
    git(root, "branch", "-D", "main");
    assert.equal((await adopt(root)).proposal.liveBranch, "redesign");
  });

  it("keeps drafts elsewhere when a branch is already called drafts", async () => {
    const root = makeRepository({ "a.md": PAGE });
    git(root, "branch", "drafts");
    const { draft } = await create((await adopt(root)).desk, { type: "page", title: "Hello" });
    assert.match(draft?.ref ?? "", /^refs\/heads\/copydesk-drafts\//);
  });

  it("writes only the types that were kept, under the person's own message", async () => {
    const root = makeRepository({ "hugo.toml": "", "content/a.md": PAGE, "data/a.yml": "a: 1\n" });
    const desk = await open(root);
    const proposal = await propose(desk.repository);
    await assert.rejects(init(desk, { ...proposal, types: [] }), { code: "usage" });
    const commit = await init(desk, { ...proposal, types: proposal.types.slice(0, 1) }, "Adopt the pages");
    assert.equal(git(root, "log", "-1", "--format=%H %s"), `${commit} Adopt the pages`);
    assert.deepEqual(
      (await list(desk)).map(({ path }) => path),
      ["content/a.md"],
    );
  });

  it("refuses to overwrite an uncommitted configuration, or to set up twice", async () => {
    const root = makeRepository({ "a.md": PAGE });
    writeFiles(root, { ".copydesk/config.yml": "mine" });
    await assert.rejects(adopt(root), { code: "dirty-worktree" });
    assert.equal(readFileSync(join(root, ".copydesk/config.yml"), "utf8"), "mine");
    rmSync(join(root, ".copydesk"), { recursive: true });
    await adopt(root);
    await assert.rejects(adopt(root), { code: "already-exists" });
    assert.equal(git(root, "rev-list", "--count", "main"), "2");
  });

  it("refuses without an identity", async () => {
    const root = makeRepository({ "a.md": PAGE });
    git(root, "config", "--remove-section", "user");
    await assert.rejects(adopt(root), { code: "no-identity" });
  });

  it("refuses a detached HEAD when there is no main or master", async () => {
    const root = makeRepository({ "a.md": PAGE });
    git(root, "branch", "-m", "trunk");
    git(root, "switch", "-q", "--detach");
    await assert.rejects(adopt(root), { code: "usage", message: /HEAD is detached/ });
  });
});
