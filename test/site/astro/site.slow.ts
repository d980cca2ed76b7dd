import assert from "node:assert/strict";
import { check } from "../../../src/desk/check/check";
import type { Desk } from "../../../src/desk/core/desk";
import { move } from "../../../src/desk/items/move";
import { transition } from "../../../src/desk/items/transition";
import { buildLive, type Build } from "../differential/build";
import { setUpSite } from "../differential/differential";
import { marker } from "../differential/fixture";
import type { Output } from "../differential/output";
import { readPages } from "../differential/pages";
import { BLOG } from "./blog";

const BUILD: Build = { generator: "astro", command: (out) => ["astro", "build", "--outDir", out], base: "/paper/" };

describe("Astro, after two pages of a blog have moved", () => {
  let [desk, output]: [Desk?, Output?] = [];
  before(async function () {
    this.timeout(1_800_000);
    const site = await setUpSite(BLOG);
    desk = site.desk;
    for (const path of ["stories/First Post!.md", "stories/rich.mdx"]) {
      await move(desk, { path, to: path.replace("/", "/2025/") });
      await transition(desk, { items: [{ path }], to: "published" });
    }
    output = await buildLive(site.folder, BUILD);
  });

  it("writes each page where Copydesk says, and no other", async () => {
    const pages = await readPages(desk);
    assert.equal(pages.length, Object.values(BLOG).filter((text) => text.includes("Marker0")).length);
    assert.deepEqual(
      pages.map(({ name, item }) => [name, item.onSite ? [item.url] : []]),
      pages.map(({ name }) => [name, output.pagesWith(marker(name)).map(({ url }) => url)]),
    );
  });

  it("has exactly the dead links that check reports", async () => {
    const reported = (await check(desk)).map(({ message }) => /\/\S*[^\s.]/.exec(message)?.[0]);
    const dead = output.deadLinks().map(({ url }) => url);
    assert.equal(dead.length, 3);
    assert.deepEqual(reported.sort(), dead.sort());
  });

  it("leads the former addresses to the page", () => {
    for (const url of ["/paper/hello", "/paper/blog/first-post/"])
      assert.equal(output.follow(url), "blog/2025/first-post/index.html");
  });
});
