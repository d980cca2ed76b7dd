import assert from "node:assert/strict";
import { check } from "../../../src/desk/check/check";
import type { Desk } from "../../../src/desk/core/desk";
import { move } from "../../../src/desk/items/move";
import { save } from "../../../src/desk/items/save";
import { transition } from "../../../src/desk/items/transition";
import { list } from "../../../src/desk/lists/list";
import { git } from "../../support/git";
import { buildLive, type Build } from "../differential/build";
import { setUpSite } from "../differential/differential";
import { marker } from "../differential/fixture";
import type { Output } from "../differential/output";
import { readPages } from "../differential/pages";

const BUILD: Build = { generator: "eleventy", command: (out) => ["eleventy", `--output=${out}`], base: "/paper/" };
const page = (name: string, front = "", body = ""): string =>
  `---\n${front.includes("title:") ? "" : `title: ${name}\n`}${front && `${front}\n`}---\n${marker(name)}\n\n${body}\n`;

const LINKS = `[Alive](/about/) [Dead](/gone/) [Tag](/tags/one/) [Draft](/posts/unfinished/)
![Alive](/img/map.png) ![Dead](/img/lost.png) ![Glob](/icons/star.png) <a href="news/">News</a>
{# [Comment](/in-comment/) #} \`[Code](/in-code/)\` {% raw %}{{ {% endraw %} {% include "parts/credit.md" %}
{% if false %}{% include "optional.njk" ignore missing %}{% endif %}{% set a %}b{% endset %}{% year %}`;

const FILES = {
  "package.json": '{ "devDependencies": { "@11ty/eleventy": "^3.1.0" } }\n',
  ".eleventy.js": `const shortcodes = require("./config/shortcodes.js");
module.exports = async function (config) {
  const { HtmlBasePlugin } = await import("@11ty/eleventy");
  config.addPlugin(HtmlBasePlugin);
  config.addPlugin(shortcodes);
  config.setIncludesDirectory("../templates");
  config.addLayoutAlias("story", "layouts/story.liquid");
  config.ignores.add("site/private/**");
  config.addPassthroughCopy("site/img").addPassthroughCopy({ "art/**/*.png": "icons", "host/rules": "_redirects" });
  config.addPreprocessor("drafts", "*", (data) => {
    if (data.draft && process.env.ELEVENTY_RUN_MODE === "build") return false;
  });
};
module.exports.config = { dir: { input: "./site/" }, pathPrefix: "paper", markdownTemplateEngine: "njk" };
`,
  "config/shortcodes.js":
    'module.exports = (config) => { config.addShortcode("year", () => "2024"); config.addLiquidShortcode("by-line", () => ""); };\n',
  ".eleventyignore": "# Notes\r\nsite/notes\r\n",
  "host/rules": "/paper/old /paper/about/\n",
  "art/small/star.png": "star",
  "templates/layouts/story.liquid": "---\npermalink: /stories/{{ page.fileSlug }}.html\n---\n{{ content }}",
  "templates/parts/credit.md": "By the desk.\n",
  "templates/base.njk": '<a href="/about/">About</a>{{ content | safe }}',
  "site/_data/menu.js": "module.exports = [{ url: '/about/' }, { url: '/news/harbour/' }];\n",
  "site/img/map.png": "map",
  "site/tags.njk":
    "---\npagination: {data: names, size: 1, alias: name}\nnames: [one]\npermalink: /tags/{{ name }}/\n---\n",
  "site/index.md": page("home", "layout: base", LINKS),
  "site/plain.html": page("plain", "", "{% by-line %}"),
  "site/about.md": page("about", "published: false"),
  "site/story.md": page("story", "layout: story"),
  "site/news/index.md": page("news"),
  "site/news/2024-03-01-Budget Day.md": page("dated"),
  "site/news/harbour/harbour.md": page("harbour"),
  "site/news/own.md": page("own", "permalink: elsewhere/index.html"),
  "site/news/none.md": page("none", "permalink: false"),
  "site/news/beside.md": page("beside"),
  "site/news/beside.11tydata.json": '{ "permalink": "/moved{{ page.filePathStem }}/" }',
  "site/posts/posts.json": '{ "permalink": "/posts/{{ page.fileSlug }}/" }',
  "site/posts/2024-03-02-ferry.md": page("ferry"),
  "site/posts/2024/2024-03-03-tides/index.md": page("tides"),
  "site/posts/unfinished.md": page("unfinished", "draft: true"),
  "site/posts/titled/titled.11tydata.js": 'module.exports = { permalink: "/t/{{ title | slugify }}/" };\n',
  "site/posts/titled/a.md": page("straight", `title: "Élan's iPhone & Co: it's, well"`),
  "site/posts/titled/b.md": page("curly", "title: It’s Über"),
  "site/made/made.11tydata.js":
    "module.exports = { eleventyComputed: { permalink: (data) => `/m/${data.page.fileSlug}/` } };\n",
  "site/made/a.md": page("made", "permalink: /overruled/"),
  "site/notes/a.md": page("noted", "", "{{ unclosed"),
  "site/private/a.md": page("private"),
};

async function publish(desk: Desk, path: string): Promise<unknown> {
  return transition(desk, { items: [{ path }], to: "published" });
}

describe("Eleventy", () => {
  let [desk, output]: [Desk?, Output?] = [];
  before(async function () {
    this.timeout(600_000);
    const site = await setUpSite(FILES);
    [desk, output] = [site.desk, await buildLive(site.folder, BUILD)];
  });

  it("writes each page where Copydesk says, and no other", async () => {
    const pages = await readPages(desk);
    assert.equal(pages.length, Object.values(FILES).filter((text) => text.includes("Marker0")).length);
    assert.deepEqual(
      pages.map(({ name, item }) => [name, item.onSite ? [item.url] : []]),
      pages.map(({ name }) => [name, output.pagesWith(marker(name)).map(({ url }) => url)]),
    );
  });

  it("has exactly the dead links that check reports", async () => {
    const reported = (await check(desk)).map(({ message }) => `/paper${/\/\S*[^\s.]/.exec(message)?.[0]}`);
    const dead = output.deadLinks().map(({ url }) => url);
    assert.equal(dead.length, 3);
    assert.deepEqual(reported.sort(), dead.sort());
  });

  for (const [what, content, cause] of [
    ["a missing layout", page("about", "layout: gone"), /no layout gone/],
    ["a permalink without an ending", page("about", "permalink: /about"), /End it with a slash/],
    ["another page's permalink", page("about", "permalink: /news/"), /site\/news\/index\.md has/],
    ["a missing include", page("about", "", '{% include "gone.njk" %}'), /no template gone\.njk/],
    ["an unknown shortcode", page("about", "", "{% yaer %}"), /no tag or shortcode "yaer"/],
    ["an unclosed block", page("about", "", "{% if a %}"), /never closed/],
    ["a heading's id, which opens a comment", page("about", "", "# Staff {#staff}"), /not closed with #\}/],
  ] as const) {
    it(`would fail on ${what}, which is refused`, async () => {
      await save(desk, { path: "site/about.md", content });
      await assert.rejects(publish(desk, "site/about.md"), cause);
    });
  }

  it("finds a moved page from layouts, data files and its former addresses", async function () {
    this.timeout(600_000);
    const { desk, folder } = await setUpSite(FILES);
    await move(desk, { path: "site/about.md", to: "site/staff.md" });
    await publish(desk, "site/about.md");
    await transition(desk, { items: [{ path: "site/news/harbour/harbour.md" }], to: "archived" });
    assert.equal(git(folder, "show", "main:site/_data/menu.js"), "module.exports = [{ url: '/staff/' }, ];");
    const after = await buildLive(folder, BUILD);
    const toAbout = after.pageAt("/paper/").links.filter(({ url }) => /about|staff/.test(url));
    assert.deepEqual(
      toAbout.map(({ url }) => url),
      ["/paper/staff/", "/paper/staff/"],
    );
    for (const url of ["/paper/old", "/paper/about/"]) assert.equal(after.follow(url), "staff/index.html");
  });

  it("shows a draft unless the configuration hides it, and has no address that a program works out", async () => {
    const { desk } = await setUpSite({
      "eleventy.config.js": "export default {};\n",
      "a.md": page("a", "draft: true"),
      "b.md": page("b", `permalink: "/{{ page.date | year }}/"`, "[Unknown](/2024/)"),
      "old/old.11tydata.js": `export default { eleventyComputed: { permalink(data) {
        if (data.draft) return false;
        return data.permalink;
      } } };\n`,
      "old/c.md": page("c", "draft: true"),
      "old/d.md": page("d"),
    });
    const found = (await list(desk)).map(({ path, url, onSite }) => [path, url, onSite]);
    assert.deepEqual(found.sort(), [
      ["a.md", "/a/", true],
      ["b.md", null, true],
      ["old/c.md", "/old/c/", false],
      ["old/d.md", "/old/d/", true],
    ]);
    assert.deepEqual(await check(desk), []);
  });
});
