import assert from "node:assert/strict";
import { attach, check } from "../../../src";
import { editSite } from "../differential/editing";

const [A, B, C] = ["_posts/2024-02-01-a.md", "_posts/2024-03-01-b.md", "_posts/2024-03-02-c.md"];
const page = (body = "Text.", front = ""): string => `---\ntitle: Page\n${front}---\n${body}\n`;
const open = (files: Record<string, string> = {}) =>
  editSite({ "_config.yml": "title: Site\n", [A]: page(), [B]: page(), "about.md": page(), ...files });

describe("Publishing in a Jekyll site", () => {
  it("mends each way to name a post that moves, in pages and templates, and leaves raw text alone", async () => {
    const links = (day: string, name: string): string =>
      page(`[1]({% post_url 2024-03-${day}-${name} %}) \`{% link _posts/2024-03-${day}-${name}.md %}\`
[3]({{ site.baseurl }}/2024/03/${day}/${name}.html) [4]({{ "/2024/03/${day}/${name}.html#top" | relative_url }})
{% raw %}{% post_url 2024-03-01-b %}{% endraw %}`);
    const site = await open({ [A]: links("01", "b"), "_includes/top.html": "{% post_url 2024-03-01-b %}\n" });
    await site.move(B, C);
    assert.equal(site.live(A), links("02", "c"));
    assert.equal(site.live("_includes/top.html"), "{% post_url 2024-03-02-c %}\n");
  });

  it("mends the navigation when a page moves, and cuts its entries when it leaves", async () => {
    const home = "main:\n  # first\n  - title: Home\n    url: /\n";
    const site = await open({
      "_config.yml": "header_pages: [about.md, index.md] # order\n",
      "_data/navigation.yml": `${home}  - title: About\n    url: "/about.html"\n`,
      "index.md": page(),
    });
    await site.move("about.md", "us/team.md");
    assert.equal(site.live("_config.yml"), "header_pages: [us/team.md, index.md] # order\n");
    assert.equal(site.live("_data/navigation.yml"), `${home}  - title: About\n    url: "/us/team.html"\n`);
    await site.archive("us/team.md");
    assert.equal(site.live("_config.yml"), "header_pages: [index.md] # order\n");
    assert.equal(site.live("_data/navigation.yml"), home);
  });

  it("asks before taking down a page that has a menu of its own in the navigation", async () => {
    const site = await open({ "_data/menu.yml": "- url: /about.html\n  children: [history, staff]\n" });
    await assert.rejects(site.archive("about.md"), /menu\.yml/);
  });

  it("redirects in _redirects only where the settings let Jekyll copy it", async () => {
    for (const [settings, rules] of [
      ["include: [_redirects]\n", "# rules\n/about.html /team.html 301\n"],
      ["title: Site\n", "# rules\n"],
    ]) {
      const site = await open({ "_config.yml": settings, _redirects: "# rules\n" });
      await site.move("about.md", "team.md");
      assert.deepEqual([site.live("_redirects"), site.live("team.md")], [rules, page()]);
    }
  });

  it("finds jekyll-redirect-from in the Gemfile's group of plug-ins", async () => {
    const site = await open({ Gemfile: 'group :jekyll_plugins do\n  gem "jekyll-redirect-from"\nend\n' });
    await site.move("about.md", "team.md");
    assert.match(site.live("team.md"), /redirect_from:\s+\W*\/about\.html/);
  });

  it("publishes an attached picture that is named behind a filter", async () => {
    const site = await open();
    const { file } = await attach(site.desk, { path: A, name: "dot.png", content: Buffer.from("picture\n") });
    await site.write(A, page(`![Dot]({{ '/${file}' | relative_url }})`));
    assert.equal(site.live(file), "picture\n");
  });

  it("refuses a move that include_relative could not follow", async () => {
    const site = await open({ "about.md": page("{% include_relative part.txt %}"), "part.txt": "Part." });
    await assert.rejects(site.move("about.md", "us/about.md"), /part\.txt on line 4/);
  });

  it("refuses to archive or unpublish the target of post_url", async () => {
    const site = await open({ [A]: page("{% post_url 2024-03-01-b %}") });
    await assert.rejects(site.archive(B), /2024-02-01-a\.md/);
    await assert.rejects(site.write(B, page("Text.", "date: 2099-01-01\n")), /2024-02-01-a\.md/);
  });

  it("refuses a date that Jekyll can't read", async () => {
    const site = await open();
    await assert.rejects(site.write(A, page("Text.", "date: soon\n")), /line 3.*"soon"/);
  });

  it("refuses an unknown include, unless a theme may have it", async () => {
    await assert.rejects((await open()).write(A, page("{% include galery.html %}")), /galery\.html/);
    await (await open({ "_config.yml": "theme: minima\n" })).write(A, page("{% include social.html %}"));
  });

  it("accepts faulty Liquid where Jekyll does not run it", async () => {
    const site = await open();
    await site.write(A, page("{% if", "render_with_liquid: false\n"));
    await site.write("about.md", "{% link missing.md %} {% if\n");
  });

  it("reports a dead link and an unknown layout, but not where a plug-in may add pages", async () => {
    const files = { [A]: page("[1](/gone/) [2](/feed.xml)", "layout: pots\n"), "_layouts/post.html": "{{ content }}" };
    const findings = await check((await open(files)).desk);
    assert.deepEqual(findings.map(({ line }) => line).sort(), [3, 5]);
    assert.deepEqual(await check((await open({ ...files, "_plugins/tags.rb": "# Tag pages\n" })).desk), []);
  });
});
