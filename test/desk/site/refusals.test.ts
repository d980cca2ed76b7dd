import assert from "node:assert/strict";
import { add, attach, check, create, list, listAssets, save, transition } from "../../../src";
import { commitFiles } from "../../support/git";
import { assertRefused, moveTo, page } from "../../support/site";
import { knownSite } from "./support";

const [A, B] = ["a", "b"].map((name) => `content/news/${name}.md`);
const ref = (name) => `[Link]({{< relref "${name}" >}})\n`;
const archive = (site, path, force?) => transition(site.desk, { items: [{ path }], to: "archived", force });

describe("a publish in a site whose generator is known", () => {
  it("is refused at the line of a new reference to nothing, but not for one that is live already", async () => {
    const site = await knownSite("hugo", { [A]: page("A", ref("gone")) });
    await save(site.desk, { path: A, content: page("A", ref("gone") + ref("missing")) });
    await assertRefused(site, () => moveTo(site.desk, A, "published"), "invalid-content", /line 5.*missing/);
    const findings = (await check(site.desk)).filter(({ path }) => path === A);
    assert.deepEqual(
      findings.map(({ line, severity }) => [line, severity]),
      [
        [4, "warning"],
        [5, "error"],
      ],
    );
    await save(site.desk, { path: A, content: page("A", `More. ${ref("gone")}`) });
    await moveTo(site.desk, A, "published");
  });

  it("takes down what a link needs only when confirmed, and what the build needs never", async () => {
    const site = await knownSite("hugo", {
      [A]: page("A", `${ref("b")}[C](/news/c/)\n`),
      [B]: page("B"),
      "content/news/c.md": page("C"),
    });
    await assertRefused(site, () => archive(site, B, true), "in-use", /a\.md \(line 4\).*no longer build/);
    await assertRefused(site, () => archive(site, "content/news/c.md"), "in-use", /a\.md \(line 5\).*--force/);
    await archive(site, "content/news/c.md", true);
    await site.build();
    await site.verifies();
  });

  it("is refused for a date that hides a page which another refers to", async () => {
    const site = await knownSite("hugo", { [A]: page("A", ref("b")), [B]: page("B") });
    await save(site.desk, { path: B, content: "---\ntitle: B\ndate: 2999-01-01\n---\n" });
    await assertRefused(site, () => moveTo(site.desk, B, "published"), "in-use", /a\.md/);
  });

  it("is refused for an address that another page has, and for a name that hides its neighbours", async () => {
    const site = await knownSite("hugo", { [A]: page("A") });
    await add(site.desk, { path: B, content: Buffer.from("---\ntitle: B\nslug: a\n---\n") });
    await assertRefused(site, () => moveTo(site.desk, B, "published"), "already-exists", /\/news\/a\/.*a\.md/);
    const index = await add(site.desk, { path: "content/news/index.md", content: Buffer.from(page("Index")) });
    await assertRefused(site, () => moveTo(site.desk, index.path, "published"), "in-use", /a\.md off the site/);
    assert.equal((await create(site.desk, { type: "page", title: "Index" })).path, "content/news/index-2.md");
  });

  it("reads no other page when it only changes words", async () => {
    const others = Array.from({ length: 20 }, (_, at) => [`content/news/p${at}.md`, page(`P${at}`, ref("a"))]);
    const site = await knownSite("hugo", { ...Object.fromEntries(others), [A]: page("A", ref("p1")) });
    await save(site.desk, { path: A, content: page("A", `More. ${ref("p1")}`) });
    await moveTo(site.desk, A, "published");
    assert.equal(site.desk.catalog.summaries.filesRead, 2);
  });

  it("brings an attached picture wherever the text names it", async () => {
    const site = await knownSite("hugo", { [A]: page("A") }, "media: { folder: static/media, url: /media }");
    const { file } = await attach(site.desk, { path: A, name: "dot.svg", content: Buffer.from("<svg/>") });
    await save(site.desk, { path: A, content: page("A", `{{< figure src=${file.replace("static", "")} >}}\n`) });
    await moveTo(site.desk, A, "published");
    assert.equal(site.live(file), "<svg/>");
  });
});

describe("what a site shows", () => {
  it("follows a change to a section's cascade and to the settings, in a list that is open", async () => {
    const site = await knownSite("hugo", { [A]: page("A") });
    const shown = async () =>
      (await list(site.desk)).filter(({ path }) => path === A).map(({ url, onSite }) => [url, onSite]);
    assert.deepEqual(await shown(), [["/news/a/", true]]);
    commitFiles(site.folder, { "content/news/_index.md": "---\ncascade: { publishDate: 2999-03-01 }\n---\n" });
    assert.deepEqual(await shown(), [["/news/a/", false]]);
    assert.match((await site.item(A)).hiddenBecause, /2999/);
    commitFiles(site.folder, { "hugo.toml": 'baseURL = "https://example.org/x/"\nbuildFuture = true\n' });
    assert.deepEqual(await shown(), [["/x/news/a/", true]]);
  });

  it("counts as orphans only the files that neither a page nor the theme names", async () => {
    const site = await knownSite("hugo", {
      [A]: page("A", "![](/used.png)\n"),
      "static/style.css": "body { background: url(img/paper.png) }",
      ...Object.fromEntries(
        [
          "static/used.png",
          "static/img/paper.png",
          "static/stray.png",
          "static/favicon.ico",
          ".github/logo.png",
          "themes/t/static/x.png",
        ].map((path) => [path, path]),
      ),
    });
    const assets = await listAssets(await site.desk.catalog.snapshot());
    assert.deepEqual(
      assets.filter(({ orphan }) => orphan).map(({ path }) => path),
      ["static/stray.png"],
    );
  });
});
