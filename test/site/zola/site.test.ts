import assert from "node:assert/strict";
import { check } from "../../../src/desk/check/check";
import { add } from "../../../src/desk/items/create";
import { move } from "../../../src/desk/items/move";
import { save } from "../../../src/desk/items/save";
import { list } from "../../../src/desk/lists/list";
import { assertRefused, makeSite, moveTo } from "../../support/site";

// Zola can't be installed with the other generators. What is expected here comes from its manual and its source (0.22).
const CONFIG =
  'format: 2\nlive: main\nsite: { generator: zola, root: site }\ntypes:\n  page: { files: ["site/content/**/*.md"], workflow: editorial }\n';
const page = (fields = "", body = ""): string => `+++\n${fields}\n+++\n${body}`;
const [A, B] = ["site/content/news/a.md", "site/content/news/b.md"];

function zolaSite(files: Record<string, string>, settings = "") {
  const all = { "config.toml": `base_url = "https://example.org/paper/"\n${settings}`, ...files };
  return makeSite({
    config: CONFIG,
    files: Object.fromEntries(Object.entries(all).map(([path, text]) => [`site/${path}`, text])),
  });
}

/** Each page is given with its fields, and its address under the base or why it is hidden. */
async function assertPages(pages: Record<string, [string, string | null | RegExp]>, settings = "") {
  const files = Object.entries(pages).map(([path, [fields]]) => [`content/${path}`, page(fields)]);
  const items = await list((await zolaSite(Object.fromEntries(files), settings)).desk);
  assert.equal(items.length, files.length);
  for (const { path, url, onSite, hiddenBecause, state } of items) {
    const expected = pages[path.slice("site/content/".length)]?.[1];
    if (expected instanceof RegExp) assert.match(onSite ? "shown" : (hiddenBecause ?? state.id), expected, path);
    else assert.deepEqual([url, onSite], [expected && `/paper${expected}`, true], path);
  }
}

describe("Zola", () => {
  it("gives addresses by section, name, slug, path and language", () =>
    assertPages(
      {
        "_index.md": ["", "/"],
        "_index.fr.md": ["", "/fr/"],
        "Local News/_index.md": ["", "/Local News/"],
        "Local News/Élan & Größe.md": ["", "/Local News/elan-grosse/"],
        "blog/2018-10-10-hello_World.md": ["date = 2099-01-01", "/blog/hello-world/"],
        "blog/2018-10-10T15:00:00Z_timed/index.md": ["", "/blog/timed/"],
        "blog/2018-10-11.md": ["", "/blog/2018-10-11/"],
        "blog/trip/index.fr.md": ['slug = "Le Voyage"', "/fr/blog/le-voyage/"],
        "blog/own.fr.md": ['path = "a/B"', "/a/B/"],
        "blog/привет.md": ["", null],
      },
      "[languages.fr]\n",
    ));

  it("follows the slugify settings", () =>
    assertPages(
      { "2018-10-10-Ça va.md": ["", "/2018-10-10-Ça va/"], "b.md": ['slug = "Why? v1.0."', "/Why v1.0/"] },
      '[slugify]\npaths = "safe"\npaths_keep_dates = true\n',
    ));

  it("knows which pages it leaves out", () =>
    assertPages(
      {
        "a.md": ["draft = true", /^draft$/],
        "b.md": ["render = false", /render = false/],
        "c.md": ["published = false", "/c/"],
        "notes/deep/d.md": ["", /ignored_content/],
        "e.tmp.md": ["", /ignored_content/],
        "next/_index.md": ["draft = true", /^draft$/],
        "next/deep/f.md": ["", /next\/_index\.md, is a draft/],
        "blog/_index.md": ['render = false\nsort_by = "date"', /render = false/],
        "blog/2020-01-01-g.md": ["", "/blog/g/"],
        "blog/h.md": ["", /sorted by date/],
      },
      'ignored_content = ["*.tmp.md", "**/notes/*"]\n',
    ));

  it("mends links, templates and menus at a move, leaves code alone, and writes an alias", async () => {
    const files = (name: string) => ({
      "content/news/a.md": page(
        `[extra]\nnext = "@/${name}.md"`,
        `[1](@/${name}.md#top) [2](/paper/${name}/) <a href="https://example.org/paper/${name}">3</a> \`[4](@/news/b.md)\`
{{ card(to="@/${name}.md") }} {{/* card(to="@/news/b.md") */}}\n`,
      ),
      "templates/shortcodes/card.html": "{{ to }}",
      "templates/base.html": `{{ get_url(path="@/${name}.md") }}{% set p = get_page(path='${name}.md') %}
<a href="{{ get_url(path="${name}") }}">{# get_url(path="@/news/b.md") #}</a>`,
    });
    const menu = (name: string): string => `[extra]\nmenu = [{ url = "$BASE_URL/${name}/" }] # url = "/news/b/"\n`;
    const site = await zolaSite(
      { ...files("news/b"), "content/news/b.md": page('aliases = ["old.html"]') },
      menu("news/b"),
    );
    await move(site.desk, { path: B, to: "site/content/local/c.md" });
    await moveTo(site.desk, B, "published");
    for (const [path, text] of Object.entries(files("local/c")))
      assert.equal(site.git("show", `main:site/${path}`), text.trim());
    assert.ok(site.git("show", "main:site/config.toml").endsWith(menu("local/c").trim()));
    assert.deepEqual((await site.item("site/content/local/c.md")).live?.fields.aliases, ["old.html", "/news/b/"]);
  });

  it("keeps an alias that is the page's own address with .html, and adds the old address beside it", async () => {
    const site = await zolaSite({ "content/news/a.md": page() });
    await add(site.desk, { path: B, content: Buffer.from(page('aliases = ["news/b.html"]')) });
    await moveTo(site.desk, B, "published");
    await move(site.desk, { path: B, to: "site/content/c.md" });
    await moveTo(site.desk, B, "published");
    assert.deepEqual((await site.item("site/content/c.md")).live?.fields.aliases, ["news/b.html", "/news/b/"]);
  });

  it("refuses to take down what a template names", async () => {
    const site = await zolaSite({
      "content/news/b.md": page(),
      "templates/base.html": '{{ get_url(path="@/news/b.md") }}',
    });
    await assertRefused(site, moveTo(site.desk, B, "archived"), "in-use", /base\.html.*no longer build/);
  });

  it("refuses a publish that would fail the build", async () => {
    const site = await zolaSite({ "content/news/a.md": page(), "templates/shortcodes/note.md": "{{ body }}" });
    for (const [text, message] of [
      [page("", "[x](@/news/gone.md)"), /gone\.md/],
      [page("", "```\n{{ galery(n=1) }}\n```"), /no shortcode "galery"/],
      [page("", "{% note() %} Open"), /never closed/],
      [page('template = "wide.html"'), /no template "wide\.html"/],
      ["Only text.", /needs front matter/],
    ] as const) {
      await save(site.desk, { path: A, content: Buffer.from(text) });
      await assertRefused(site, moveTo(site.desk, A, "published"), "invalid-content", message);
    }
  });

  it("reports dead links, and none that Zola or a file provides", async () => {
    const body = `![1](map.png) ![2](more/plan.png) ![3](/paper/logo.png) ![4](/paper/news/head.png) [5](/paper/tags/rust/)
[6](/paper/atom.xml) [7](/elsewhere/) [8](@/_index.md) [9](/paper/news/page/2/) {{ page.title }} {% if a %}
![gone](gone.png)
[gone](/paper/news/gone/)`;
    const assets = [
      "static/logo.png",
      "content/news/head.png",
      "content/news/A b/map.png",
      "content/news/A b/more/plan.png",
    ];
    const site = await zolaSite(
      {
        "content/news/_index.md": page(),
        "content/news/A b/index.md": page("", body),
        ...Object.fromEntries(assets.map((path) => [path, "x"])),
      },
      'taxonomies = [{ name = "tags" }]\n',
    );
    assert.deepEqual(
      (await check(site.desk)).map(({ line }) => line),
      [6, 7],
    );
  });

  it("raises no alarm over what a theme that is not in the repository may provide", async () => {
    const files = { "content/a.md": page('template = "wide.html"', "{{ gallery() }} ![x](/paper/logo.png)") };
    assert.deepEqual(await check((await zolaSite(files, 'theme = "paper"\n')).desk), []);
  });
});
