import assert from "node:assert/strict";
import { create } from "../../../src/desk/items/create";
import { assertRefused, moveTo } from "../../support/site";
import { hugoSite, page } from "./support";

const SETTINGS = 'baseURL = "https://example.org/"\n';
const BILINGUAL = `${SETTINGS}[languages.en]\nweight = 1\n[languages.fr]\nweight = 2\n`;
const [A, B, C] = ["a", "b", "c"].map((name) => `content/news/${name}.md`);

describe("moving a page of a Hugo site", () => {
  it("rewrites each way to name it in the author's own style, and redirects its address", async () => {
    const ways = [
      ['[x]({{< relref "b" >}})', '[x]({{< relref "c" >}})'],
      ['[x]({{< ref "/news/b.md#top" >}})', '[x]({{< ref "/sport/c.md#top" >}})'],
      ['[x]({{% relref path="b.md" %}})', '[x]({{% relref path="c.md" %}})'],
      ["[x]({{<relref b>}})", "[x]({{<relref c>}})"],
      ["[x]({{< relref path=news/b >}})", "[x]({{< relref path=sport/c >}})"],
      ["[x]({{< relref `./B.md` >}})", "[x]({{< relref `../sport/c.md` >}})"],
      ['`{{< relref "/news/b" >}}`', '`{{< relref "/sport/c" >}}`'],
      ['{{< card "b" >}}', '{{< card "c" >}}'],
      ['{{< figure src="/dot.png" link="/news/b/" >}}', '{{< figure src="/dot.png" link="/sport/c/" >}}'],
      ["[x](../b/) [y](https://example.org/news/b/#top)", "[x](../../sport/c/) [y](https://example.org/sport/c/#top)"],
      ['{{</* relref "b" */>}} `[x](/news/b/)`'],
      ["{{< highlight md >}}\n[x](/news/b/)\n{{< /highlight >}}"],
    ];
    const footer = (path: string): string =>
      `<a href="{{ relref . "${path}" }}">x</a>{{ with site.GetPage "${path}" }}{{ end }}<a href="{{ "${path}/" | relURL }}">y</a>{{/* relref . "b" */}}\n`;
    const site = await hugoSite({
      "hugo.toml": SETTINGS,
      "layouts/index.html": footer("/news/b"),
      "layouts/shortcodes/card.html": '<a href="{{ relref . (.Get 0) }}">Card</a>',
      "static/dot.png": "dot",
      [A]: page("A", "see: b.md\nreturns: b.Title", ways.map(([before]) => before).join("\n\n")),
      [B]: page("B", "aliases: [older]"),
    });
    await site.move(B, "content/sport/c.md");

    assert.equal(site.live(A), page("A", "see: c.md\nreturns: b.Title", ways.map((way) => way.at(-1)).join("\n\n")));
    assert.equal(site.live("layouts/index.html"), footer("/sport/c"));
    const output = await site.build();
    assert.deepEqual(output.deadLinks(), []);
    for (const url of ["/news/b/", "/news/older/"]) assert.equal(output.follow(url), "sport/c/index.html");
  });

  it("spells out a bare ref that would mean two pages, and one that only old versions would still find", async () => {
    const site = await hugoSite({
      "hugo.toml": SETTINGS,
      "content/home.md": page("Home", "", '{{< relref b >}} {{< relref "/d" >}}'),
      "content/d.md": page("D"),
      [B]: page("B"),
      [C]: page("C"),
    });
    await site.move(C, "content/sport/b.md");
    await site.move("content/d.md", "content/news/d.md");
    assert.equal(site.live("content/home.md"), page("Home", "", '{{< relref "/news/b" >}} {{< relref "/news/d" >}}'));
    await site.build();
  });

  it("rewrites the Markdown links that a render hook looks up", async () => {
    const site = await hugoSite({
      "hugo.toml": `${SETTINGS}theme = "plain"\n[permalinks]\nnews = "/n/:filename/"\n`,
      "themes/plain/layouts/_default/_markup/render-link.html":
        '<a href="{{ with .Page.GetPage .Destination }}{{ .RelPermalink }}{{ else }}{{ errorf "No page" }}{{ end }}">{{ .Text }}</a>',
      [A]: page("A", "", "[x](b.md) [y](/news/b) [z][1]\n\n[1]: b"),
      [B]: page("B"),
    });
    await site.move(B, C);
    assert.equal(site.live(A), page("A", "", "[x](c.md) [y](/news/c) [z][1]\n\n[1]: c"));
    assert.deepEqual(
      (await site.build()).pageAt("/n/a/").links.map(({ url }) => url),
      ["/n/c/", "/n/c/", "/n/c/"],
    );
  });

  it("changes only the refs of its own language, and keeps every old address of a translation", async () => {
    const french = (lang: string, own: string): string =>
      page("A", "", `[x]({{< relref "${own}" >}}) [y]({{< relref path="${lang}" lang="en" >}})`);
    const site = await hugoSite({
      "hugo.toml": BILINGUAL,
      "content/news/a.fr.md": french("b", "b"),
      "content/news/b.fr.md": page("Bé"),
      [B]: page("B"),
    });
    await site.move(B, C);
    assert.equal(site.live("content/news/a.fr.md"), french("c", "b"));
    await site.move("content/news/b.fr.md", "content/sport/d.fr.md");
    await site.move("content/sport/d.fr.md", "content/e.fr.md");
    const output = await site.build();
    assert.deepEqual(output.deadLinks(), []);
    for (const url of ["/fr/news/b/", "/fr/sport/d/"]) assert.equal(output.follow(url), "fr/e/index.html");
  });

  it("is refused if a template hands its path to a partial", async () => {
    const site = await hugoSite({
      "hugo.toml": SETTINGS,
      "layouts/index.html": '{{ partial "card" (dict "page" "/news/b") }}',
      [B]: page("B"),
    });
    await assert.rejects(site.move(B, C), { code: "in-use", message: /index\.html/ });
  });

  it("is refused if a template that all languages share names it", async () => {
    const site = await hugoSite({
      "hugo.toml": BILINGUAL,
      "layouts/index.html": '\n{{ relref . "/news/b" }}',
      "content/news/b.fr.md": page("Bé"),
      [B]: page("B"),
    });
    for (const path of [B, "content/news/b.fr.md"])
      await assert.rejects(site.move(path, path.replace("/b.", "/c.")), {
        code: "in-use",
        message: /line 2.*index\.html|index\.html \(line 2/,
      });
  });
});

const MENUS: Record<string, (a: string, b: string) => string> = {
  "hugo.toml": (a, b) =>
    `${SETTINGS}${a && `[[menu.main]]\nname = "A"\npageRef = "${a}"\n[menu.main.params]\nicon = "star"\n`}${b && `[[menu.main]] # B\nname = "B"\nurl = '${b}'\n`}`,
  "config/_default/menus.toml": (a, b) =>
    `main = [${a && `{ name = "A", pageRef = "${a}" }, `}${b && `{ name = "B", url = "${b}" }`}]\n`,
  "hugo.yaml": (a, b) =>
    `title: Site\nmenus:\n${b && "  main:\n"}${a && `    - name: A\n      pageRef: ${a}\n`}${b && `    - { name: B, url: "${b}" }\n`}`,
};

describe("a Hugo site's menus", () => {
  for (const [file, menus] of Object.entries(MENUS)) {
    it(`follow moved pages and lose archived ones, in ${file}`, async () => {
      const settings = file.includes("/") ? { "hugo.toml": SETTINGS } : {};
      const site = await hugoSite({
        ...settings,
        [file]: menus("/news/a", "/news/b/"),
        [A]: page("A"),
        [B]: page("B"),
      });
      await site.move(A, C);
      await site.move(B, "content/d.md");
      assert.equal(site.live(file), menus("/news/c", "/d/"));
      await moveTo(site.desk, C, "archived");
      assert.deepEqual(
        (await site.build()).pageAt("/").links.map(({ url }) => url),
        ["/d/"],
      );
      await moveTo(site.desk, "content/d.md", "archived");
      assert.equal(site.live(file).trimEnd(), menus("", "").trimEnd());
      await site.build();
    });
  }
});

describe("taking down and adding pages of a Hugo site", () => {
  it("keeps a page that a ref names, even by force", async () => {
    const site = await hugoSite({ "hugo.toml": SETTINGS, [A]: page("A", "", '{{< relref "b" >}}'), [B]: page("B") });
    await assertRefused(
      site,
      () => moveTo(site.desk, B, "archived", { force: true } as object),
      "in-use",
      /a\.md \(line 4/,
    );
  });

  it("leaves the other language of a bundle its picture", async () => {
    const site = await hugoSite({
      "hugo.toml": BILINGUAL,
      "content/news/b/index.md": page("B"),
      "content/news/b/index.fr.md": page("Bé", "", "![Dot](dot.png)"),
      "content/news/b/dot.png": "dot",
    });
    await moveTo(site.desk, "content/news/b/index.md", "archived");
    const output = await site.build();
    assert.ok(output.pageAt("/fr/news/b/"));
    assert.deepEqual(output.deadLinks(), []);
  });

  it("does not let a page titled Index swallow its section", async () => {
    const site = await hugoSite({ "hugo.toml": SETTINGS, [A]: page("A"), [B]: page("B") });
    const { type } = await (await site.desk.catalog.snapshot()).item(A);
    await moveTo(site.desk, (await create(site.desk, { type: type.id, title: "Index" })).path, "published");
    assert.ok((await site.build()).pageAt("/news/a/"));
  });
});
