import assert from "node:assert/strict";
import { check } from "../../../src";
import type { Build } from "../differential/build";
import { BuiltSite, liveMap } from "../differential/built-site";
import { setUpSite } from "../differential/differential";

const MKDOCS: Build = { generator: "mkdocs", command: (out) => ["mkdocs", "build", "--site-dir", out] };
const LINKS = [
  "MARK",
  "[LINK](../index.md#top)",
  "[LINK](../Two Words.md)",
  "[LINK](<../Two Words.md>)",
  '[LINK](../Two%20Words.md "Title")',
  "[LINK](../tools/README.md)",
  "[LINK](../missing.md)",
  "[LINK](../tools/)",
  "[LINK](../../tools/)",
  "[LINK](/manual/tools/)",
  "[LINK](/manual/index.md)",
  "[LINK](plan.pdf)",
  '<a href="plan.pdf">LINK</a>',
  '<a href="../index.md">LINK</a>',
  '!!! note "Title"\n    [LINK](plan.pdf)\n\n    [LINK](plan.pdf)\n\n        [LINK](plan.pdf)',
  '???+ tip\n\n    === "Tab"\n\n        [LINK](plan.pdf)\n\n        ```\n        [LINK](plan.pdf)\n        ```',
  "1. Step\n\n    !!! note\n\n        [LINK](plan.pdf)",
  "Term\n:   First.\n\n    [LINK](plan.pdf)",
  '<div class="cards" markdown>\n[LINK](plan.pdf)\n</div>',
  "<div>\n[LINK](plan.pdf)\n</div>",
  '<img src="/dot.png">\n[LINK](plan.pdf)',
  "Code:\n\n    [LINK](plan.pdf)",
  "<!-- [LINK](plan.pdf) -->",
  "A note.[^1]\n\n[^1]: First.\n\n    [LINK](plan.pdf)",
];

for (const directoryUrls of ["yes", "no"]) {
  describe(`MkDocs, with inherited settings and use_directory_urls: ${directoryUrls}`, () => {
    let site: BuiltSite;
    before(async function () {
      this.timeout(300_000);
      const files = {
        "mkdocs.yml": `INHERIT: shared/base.yml\nsite_name: Manual\nuse_directory_urls: ${directoryUrls}\n`,
        "shared/base.yml": `site_url: !ENV [MANUAL_ADDRESS, "https://example.org/manual"]
docs_dir: text
theme: { name: null, custom_dir: theme }
plugins: []
markdown_extensions:
  admonition: {}
  def_list: {}
  footnotes: {}
  md_in_html: {}
  pymdownx.details: {}
  pymdownx.superfences: {}
  pymdownx.tabbed: {}
  toc:
    slugify: !!python/name:markdown.extensions.toc.slugify_unicode
`,
        "theme/main.html": "{{ page.content }}",
        "README.md": "MARK\n",
        "text/index.md": "MARK\n",
        "text/README.md": "MARK\n",
        "text/tools/README.md": "MARK\n",
        "text/Two Words.md": "MARK\n",
        "text/v1.2.markdown": "MARK\n",
        "text/_part.md": "MARK\n",
        "text/draft.md": "---\ndraft: true\n---\nMARK\n",
        "text/.notes/plan.md": "MARK\n",
        "text/templates/letter.md": "MARK\n",
        "text/guide/templates/letter.md": "MARK\n",
        "text/guide/plan.pdf": "document",
        "text/guide/links.md": LINKS.join("\n\n"),
      };
      site = await BuiltSite.of(files, { ...MKDOCS, base: "/manual/" });
    });

    it("shows each page where Copydesk says, and no other", () => site.assertAddresses());
    it("leads each link where Copydesk says", () => site.assertLinks("text/guide/links.md"));
  });
}

/** Debian's MkDocs is too old for these, so the expected values are from each one's documentation. */
describe("MkDocs 1.6 and its plug-ins", () => {
  async function assertAddresses(settings: string, pages: Record<string, [text: string, url: string | null]>) {
    const files = Object.entries(pages).map(([path, [text]]) => [`docs/${path}`, text]);
    const { desk } = await setUpSite({ "mkdocs.yml": `site_name: Site\n${settings}`, ...Object.fromEntries(files) });
    const map = await liveMap(desk);
    for (const [path, [, url]] of Object.entries(pages)) {
      const { file } = map.get(`docs/${path}`);
      assert.equal(file.hidden ? "hidden" : file.url, url, path);
    }
    assert.deepEqual(await check(desk), []);
  }

  it("leaves out what exclude_docs and draft_docs match", () =>
    assertAddresses("exclude_docs: |\n  # all of it\n  /private/\n  _*.md\n  !.well.md\ndraft_docs: |\n  drafts/\n", {
      "private/a.md": ["", "hidden"],
      "a/private/a.md": ["", "/a/private/a/"],
      "a/_part.md": ["", "hidden"],
      ".well.md": ["", "/.well/"],
      "a/drafts/a.md": ["[Soon](missing.md)", "hidden"],
    }));

  it("puts a post of Material's blog at its date and title", () =>
    assertAddresses("plugins:\n  - blog\n", {
      "blog/posts/a.md": ["---\ndate: 2024-01-31\n---\n\n# Hello, world!\n", "/blog/2024/01/31/hello-world/"],
      "blog/posts/b.md": ["---\ndate:\n  created: 2024-02-01\nslug: own\n---\n", "/blog/2024/02/01/own/"],
      "blog/posts/c.md": ["---\ndate: 2024-01-31\ndraft: true\n---\n", "hidden"],
      "blog/posts/dot.png": ["picture", "/blog/dot.png"],
      "index.md": ["[Blog](blog/index.md) [2024](blog/archive/2024.md)", "/"],
    }));

  it("does not know a post's address when Python code makes its slug", () =>
    assertAddresses("plugins:\n  - blog:\n      post_slugify: !!python/name:slugs.own\n", {
      "blog/posts/a.md": ["---\ndate: 2024-01-31\n---\n# Hello\n", null],
    }));

  const i18n = (structure: string): string =>
    `plugins:\n  - i18n:\n      docs_structure: ${structure}\n      languages: [{ locale: en, default: true }, { locale: fr }]\n`;

  it("puts a translation under its language, whether a suffix or a folder names it", async () => {
    await assertAddresses(i18n("suffix"), { "a.en.md": ["", "/a/"], "a.fr.md": ["", "/fr/a/"], "b.md": ["", "/b/"] });
    await assertAddresses(i18n("folder"), { "en/a.md": ["", "/a/"], "fr/index.md": ["[A](a.md)", "/fr/"] });
  });
});
