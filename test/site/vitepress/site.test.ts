import assert from "node:assert/strict";
import { check, list, type Desk } from "../../../src";
import { discard } from "../../../src/desk/items/discard";
import { transition } from "../../../src/desk/items/transition";
import { git } from "../../support/git";
import { setUpSite } from "../differential/differential";
import { publishMove, publishText } from "../publishing";
import { page, RICH_SITE } from "./rich-site";

const small = (settings: string): Record<string, string> => ({
  ".vitepress/config.js": `export default { ${settings} };\n`,
  "a.md": page("a", "", "[B](./b)"),
  "b.md": page("b"),
});

describe("VitePress", () => {
  let desk: Desk;
  let folder: string;
  const open = async (files: Record<string, string>) => ({ desk, folder } = await setUpSite(files));
  const live = (path: string): string => `${git(folder, "show", `main:${path}`).trimEnd()}\n`;
  const urls = async () => (await list(desk)).map(({ url }) => url).sort();
  afterEach(() => desk.close());

  it("raises no alarm over a site that builds", async () => {
    await open(RICH_SITE);
    assert.deepEqual(await check(desk), []);
  });

  it("mends everything that names a moved page, each in its own style, and leaves code alone", async () => {
    await open(RICH_SITE);
    await publishMove(desk, "site/src/guide/setup.md", "site/src/guide/deep/install.md");
    const users = [
      ".vitepress/config.mts",
      ".vitepress/sidebar.ts",
      "src/index.md",
      "src/guide/index.md",
      "src/packages/kit/docs/use.md",
    ];
    for (const path of users.map((each) => `site/${each}`)) {
      assert.equal(live(path), RICH_SITE[path].replace(/(?<!Code\]\(\.\/)setup/g, "deep/install"));
    }
    const moved = RICH_SITE["site/src/guide/setup.md"]
      .replace("../parts", "../../parts")
      .replace(/\.\/(?=size|dot|\))/g, "../");
    assert.equal(live("site/src/guide/deep/install.md"), moved);
    const redirects =
      "/paper/install /paper/guide/deep/install.html\n/paper/guide/setup.html /paper/guide/deep/install.html 301\n";
    assert.equal(live("site/src/public/_redirects"), redirects);
  });

  it("takes a page that leaves out of the sidebar", async () => {
    await open(RICH_SITE);
    await transition(desk, { items: [{ path: "site/src/guide/alone.md" }], to: "archived" });
    assert.equal(
      live("site/.vitepress/sidebar.ts"),
      RICH_SITE["site/.vitepress/sidebar.ts"].replace(/.*Alone.*\n/, ""),
    );
  });

  it("refuses what would fail the build or lose text, and only that", async () => {
    await open(small("ignoreDeadLinks: ['/later', /^\\/api\\//]"));
    for (const mistake of [
      "[x](./gone)",
      "![x](./gone.png)",
      "<<< ./gone.js",
      "<!--@include: gone.md-->",
      "A List<gone>.",
    ]) {
      await assert.rejects(publishText(desk, "a.md", page("a", "", mistake)), /line 6.*gone/, mistake);
      await discard(desk, { path: "a.md" });
    }
    await publishText(
      desk,
      "a.md",
      page("a", "", '[x](/later) [x](/api/x) [x](/app/){target="_self"} <br> \\<T> `<T>`'),
    );
  });

  it("refuses even a forced take-down of a linked page, unless dead links are ignored", async () => {
    const archive = () => transition(desk, { items: [{ path: "b.md" }], to: "archived", force: true });
    await open(small(""));
    await assert.rejects(archive(), /a\.md \(line 6\).*no longer build/);
    desk.close();
    await open(small("ignoreDeadLinks: true"));
    await archive();
  });

  it("leaves out the ending with cleanUrls", async () => {
    await open(small("cleanUrls: true"));
    assert.deepEqual(await urls(), ["/a", "/b"]);
  });

  it("gives no address and raises no alarm where a function rewrites the paths", async () => {
    await open({ ...small("rewrites: (id) => id.toUpperCase()"), "b.md": page("b", "", "[A](/A)") });
    assert.deepEqual([await urls(), await check(desk)], [[null, null], []]);
  });

  it("raises no alarm over a link that a dynamic route may answer", async () => {
    await open({ ...small(""), "b.md": page("b", "", "[C](/kits/c)"), "kits/[name].md": "Kit\n" });
    assert.deepEqual(await check(desk), []);
  });
});
