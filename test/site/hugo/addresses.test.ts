import assert from "node:assert/strict";
import { list } from "../../../src/desk/lists/list";
import { hugoSite, page, pinnedVersion } from "./support";

/** Pages by their paths in `folder`, each given by its front matter. */
function pages(fronts: Record<string, string>, folder = "content"): Record<string, string> {
  const files = Object.entries(fronts).map(([path, front], at) => [
    `${folder}/${path}`,
    front.startsWith("title:") ? `---\n${front}\n---\n` : page(`Page ${at}`, front),
  ]);
  return Object.fromEntries(files);
}

/** Asserts that every page is where Hugo builds it, or is hidden if Hugo does not, and that its aliases lead to it. */
async function assertAgrees(files: Record<string, string>, base = "/"): Promise<void> {
  const site = await hugoSite({ ...files, ...(await pinnedVersion()) }, base);
  const output = await site.build();
  const items = await list(site.desk);
  assert.deepEqual(
    items.map(({ path }) => path).sort(),
    Object.keys(files)
      .filter((path) => path.endsWith(".md"))
      .sort(),
  );
  const said = items.map(({ path, url, onSite }) => `${path}: ${onSite ? url : "hidden"}`);
  const built = items.map(
    ({ path }) => `${path}: ${output.pagesWith(`/${path.replace(/&/, "&amp;")}"`)[0]?.url ?? "hidden"}`,
  );
  assert.deepEqual(said, built);

  const snapshot = await site.desk.catalog.snapshot();
  const map = await snapshot.siteReader.mapAt(snapshot.live.tree);
  const aliases = items.flatMap(({ path, url }) => (map.get(path).file.redirects ?? []).map((from) => ({ from, url })));
  const redirects = [...output.pages.values()].filter(
    ({ redirect }) => redirect && !/^\/(\w+\/)?(en\/)?$/.test(redirect),
  );
  assert.deepEqual(
    aliases.map(({ from, url }) => `${from} ${url}`).sort(),
    redirects.map(({ url, redirect }) => `${url} ${redirect}`).sort(),
  );
  for (const path of Object.keys(files).filter((each) => each.endsWith(".png")))
    assert.equal(output.read(output.fileAt(map.get(path).file.url)), files[path]);
}

describe("Hugo's addresses and hidden pages", () => {
  it("follow names, slugs, permalinks, flags, dates, cascades and bundles", () =>
    assertAgrees(
      {
        "config/_default/hugo.yaml": `BaseURL: https://example.org/paper
timeZone: Asia/Tokyo
ignoreFiles: ['\\.skip\\.md$']
uglyURLs: { manual: true }
frontmatter: { date: [":filename", ":default"], expiryDate: [gone, ":default"] }
cascade: [{ _target: { path: "/internal/**" }, draft: true }]
`,
        "config/_default/permalinks.toml":
          'blog = "/:year/:month/:day/:slug/"\nguides = "/g/:sections[1:]/:filename"\n',
        "config/production/hugo.toml": '[permalinks]\nnotes = "/:06/:Jan/:weekdayname/:section/:title/"\n',
        "config/development/hugo.toml": "buildDrafts = true\n",
        ...pages({
          "_index.md": "",
          "About Us.md": "aliases: [/old/, older, /oldest.html]",
          "news/Q & A.md": "",
          "news/Été 2024!.md": "aliases: [summer, ../season/]",
          "news/v1.2.md": "",
          "news/_under.md": "",
          "news/slug.md": 'Slug: "One two/Three?"',
          "news/url.md": "url: /Own/Place",
          "news/file.md": "url: own/file.html",
          "news/2024-03-01-dated.md": "",
          "news/2099-03-01-later.md": "",
          "news/a.skip.md": "",
          "news/quoted.md": 'draft: "true"',
          "news/number.md": "Draft: 1",
          "news/yes.md": "draft: yes",
          "news/quoted-yes.md": 'draft: "yes"',
          "news/published.md": "published: 2099-01-01",
          "news/future.md": "date: 2099-01-01",
          "news/early.md": "date: 2099-01-01\npublishDate: 2020-01-01",
          "news/pubdate.md": "pubdate: 02 Jan 2099",
          "news/expired.md": "unpublishdate: 2001-01-01T10:00:00+02:00",
          "news/gone.md": "gone: 2001-01-01",
          "news/lasting.md": "expiryDate: 2099-01-01",
          "news/headless.md": "headless: true",
          "news/parts/index.md": "headless: true",
          "news/story/index.md": "slug: tale",
          "blog/_index.md": "",
          "blog/late.md": "title: C++ & Go, again\ndate: 2024-03-01T23:30:00-08:00",
          "blog/deep/zone.md": "date: 2024-03-01T01:00:00\nslug: Zone",
          "guides/one/_index.md": "",
          "guides/one/plain/two.md": "",
          "guides/one/three/index.md": "",
          "notes/n.md": "title: A note\ndate: 2024-03-01",
          "manual/first.md": "aliases: [/manual/one.html]",
          "manual/second/index.md": "",
          "tags/go/_index.md": "",
          "internal/plan.md": "",
          "staff/_index.md": "draft: false\ncascade: { draft: true }",
          "staff/hidden.md": "",
          "staff/shown.md": "draft: false",
          "closed/_index.md": "draft: true",
          "closed/inner.md": "",
          "soon/_index.md": "date: 2099-01-01",
          "soon/inner.md": "",
        }),
        "content/news/story/Images/Dot.png": "in a bundle",
        "content/blog/beside.png": "in a section",
        "static/img/logo.png": "static",
      },
      "/paper/",
    ));

  it("follow languages that are named in the files' names", () =>
    assertAgrees({
      "config.toml": `baseURL = "https://example.org/"
disableLanguages = ["de"]
buildFuture = true
removePathAccents = true
disablePathToLower = true
[languages.en]
[languages.de]
[languages.pt-BR]
[languages.fr.permalinks]
news = "/nouvelles/:filename/"
`,
      ...pages({
        "_index.fr.md": "",
        "news/a.md": "date: 2099-01-01",
        "news/a.fr.md": "aliases: [/ancien/, voisin]",
        "news/a.de.md": "",
        "news/a.pt-br.md": "",
        "news/a.es.md": "",
        "news/Crème.md": "",
        "relative.fr.md": "url: ici",
        "rooted.fr.md": "url: /la/",
        "team/_index.md": "draft: false\ncascade: { draft: true }",
        "team/b.md": "",
        "team/b.fr.md": "",
      }),
    }));

  it("follow languages that have folders of their own", () =>
    assertAgrees({
      "hugo.json": '{ "baseURL": "/", "defaultContentLanguage": "fr", "defaultContentLanguageInSubdir": true }',
      "config/_default/languages.yaml": "fr: { contentDir: pages/fr }\n",
      "config/_default/languages.en.toml": 'contentDir = "pages/en"\n',
      ...pages({ "fr/news/a.md": "", "fr/b/index.md": "", "en/news/a.md": "", "en/c.fr.md": "" }, "pages"),
      "pages/fr/b/dot.png": "French",
    }));

  it("follow mounts", () =>
    assertAgrees({
      "hugo.yaml": `baseURL: /
module:
  mounts:
    - { source: pages, target: content }
    - { source: manual, target: content/docs/manual }
    - { source: files, target: static/files }
`,
      ...Object.fromEntries(
        ["pages/news/a.md", "manual/_index.md", "manual/start.md"].map((path) => [path, page("Page")]),
      ),
      "files/dot.png": "mounted",
    }));

  it("are not claimed where they depend on a version that the site does not name", async () => {
    const site = await hugoSite({ "hugo.toml": 'baseURL = "/"\n', ...pages({ "Q & A.md": "", "Plain Name.md": "" }) });
    assert.deepEqual(
      (await list(site.desk)).map(({ url }) => url),
      ["/plain-name/", null],
    );
  });
});
