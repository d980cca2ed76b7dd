import fc from "fast-check";
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { addToRelease, move, publishRelease, rollBackRelease, save, setFields, usage } from "../../../src";
import { sideEffectsOf } from "../../../src/desk/review/side-effects";
import { assertRefused, moveTo, page } from "../../support/site";
import { knownSite } from "./support";

const [A, B, C] = ["a", "b", "deep/c"].map((name) => `docs/${name}.md`);
const news = (name) => `content/news/${name}.md`;
const ref = (name) => `[Link]({{< relref "${name}" >}})\n`;

describe("a move in a site whose generator is known", () => {
  it("rewrites links in both directions and in fields, and no other byte", async () => {
    const text = (to) => `\ufeff---\r\nrelated: [${to}] # kept\r\n---\r\n[B](${to}#top)\r\n\r\n    [B](b.md)\r\n`;
    const site = await knownSite("plain", { [A]: text("b.md"), [B]: "[A](./a.md) `[A](a.md)`\n" });
    await site.move(B, C);
    assert.equal(readFileSync(join(site.folder, A), "utf8"), text("deep/c.md"));
    assert.equal(site.live(C), "[A](../a.md) `[A](a.md)`");
    await site.verifies();
  });

  it("reaches a draft that was open meanwhile, and a page that is archived", async () => {
    const site = await knownSite("plain", { [A]: "One [B](b.md).\n", [B]: "# B\n", "docs/old.md": "[B](b.md)\n" });
    await moveTo(site.desk, "docs/old.md", "archived");
    await save(site.desk, { path: A, content: "Uno [B](b.md).\n\nAgain [B](b.md).\n" });
    await site.move(B, C);
    await moveTo(site.desk, A, "published");
    await moveTo(site.desk, "docs/old.md", "published");
    assert.equal(site.live(A), "Uno [B](deep/c.md).\n\nAgain [B](deep/c.md).");
    assert.equal(site.live("docs/old.md"), "[B](deep/c.md)");
    await site.verifies();
  });

  it("keeps every link of a random site leading to the same page", async () => {
    const path = fc
      .tuple(fc.constantFrom("", "x/", "x/y/", "z z/"), fc.constantFrom("p", "q", "é", "r (1)"))
      .map(([folder, name]) => `docs/${folder}${name}.md`);
    const link = (from, to) => encodeURI(posix.relative(posix.dirname(from), to)).replace(/[()]/g, escape);
    await fc.assert(
      fc.asyncProperty(fc.uniqueArray(path, { minLength: 5, maxLength: 5 }), async ([to, ...paths]) => {
        const site = await knownSite(
          "plain",
          Object.fromEntries(paths.map((from) => [from, paths.map((each) => `[x](${link(from, each)})\n`).join("")])),
        );
        await site.move(paths[0], to);
        const now = [to, ...paths.slice(1)];
        for (const from of now) {
          const targets = [...site.live(from).matchAll(/\]\((\S*)\)/g)].map(([, target]) =>
            posix.join(posix.dirname(from), decodeURIComponent(target)),
          );
          assert.deepEqual(targets, now);
        }
      }),
      { seed: 11, numRuns: 4 },
    );
  });

  it("is shown to the reviewer first, line by line", async () => {
    const site = await knownSite("hugo", { [news("a")]: page("A", ref("b")), [news("b")]: page("B") });
    const item = await move(site.desk, { path: news("b"), to: news("c") });
    const { files, refusal } = await sideEffectsOf(await site.desk.begin(), item);
    assert.equal(refusal, undefined);
    assert.deepEqual(files[0], { path: news("a"), removed: [ref("b").trim()], added: [ref("c").trim()] });
    assert.match(files[1].added.join(), /\/news\/b\//);
  });

  it("redirects each former address, and gives one up to the page that takes it", async () => {
    const site = await knownSite("hugo", { [news("a")]: page("A"), [news("b")]: page("B") });
    await site.move(news("b"), news("c"));
    await setFields(site.desk, { path: news("c"), edits: [{ path: ["slug"], value: "d" }] });
    await moveTo(site.desk, news("c"), "published");
    await site.move(news("a"), news("b"));
    const built = await site.build();
    assert.match(built.read("news/b/index.html"), /<h1>A</);
    assert.match(built.read("news/a/index.html"), /url=https:\/\/example.org\/news\/b\//);
    assert.match(built.read("news/c/index.html"), /url=https:\/\/example.org\/news\/d\//);
    assert.equal((await site.item(news("c"))).url, "/news/d/");
    await site.verifies();
  });

  it("is undone in the navigation too when its release is rolled back", async () => {
    const nav = "site_name: Site\nnav:\n  - index.md\n  - Guide: b.md";
    const site = await knownSite("mkdocs", { "mkdocs.yml": `${nav}\n`, [B]: "# B\n" });
    await move(site.desk, { path: B, to: C });
    await addToRelease(site.desk, { name: "Spring", items: [{ path: B }] });
    await publishRelease(site.desk, { name: "Spring" });
    assert.match(site.live("mkdocs.yml"), /deep\/c\.md/);
    await rollBackRelease(site.desk, { name: "Spring" });
    assert.equal(site.live("mkdocs.yml"), nav);
    await site.verifies();
  });

  it("leaves every page with its owners where the navigation gives the sections", async () => {
    const site = await knownSite("mkdocs", {
      "mkdocs.yml": "site_name: Site\nnav:\n  - index.md\n  - Guides:\n      - a.md\n      - b.md\n",
      ".copydesk/sections.yml":
        "nav:\n  by: menu\n  menu: mkdocs.yml\n  children:\n    guides: { editors: [admin@example.org] }\n",
      [A]: "# A\n",
      [B]: "# B\n",
    });
    await assertRefused(
      site,
      () => moveTo(site.desk, A, "archived"),
      "not-permitted",
      /mkdocs\.yml.*who owns docs\/a\.md/,
    );
    await site.move(B, C);
    assert.match(site.live("mkdocs.yml"), /- deep\/c\.md/);
    await site.verifies();
  });

  it("is known to the usage index by the generator's own names", async () => {
    const site = await knownSite("hugo", { [news("a")]: page("A", ref("b")), "content/other/b.md": page("B") });
    assert.deepEqual(
      (await usage(site.desk, "content/other/b.md")).map(({ item }) => item.path),
      [news("a")],
    );
  });
});
