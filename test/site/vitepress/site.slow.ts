import assert from "node:assert/strict";
import { transition } from "../../../src/desk/items/transition";
import { buildLive } from "../differential/build";
import { setUpSite } from "../differential/differential";
import { marker } from "../differential/fixture";
import { assertAddresses, publishMove } from "../publishing";
import { command, RICH_SITE } from "./rich-site";

describe("VitePress, built", () => {
  it("has every page where Copydesk says, with its links and redirects, after moves and a take-down", async () => {
    const { folder, desk } = await setUpSite(RICH_SITE);
    await publishMove(desk, "site/src/guide/setup.md", "site/src/deep/er/install.md");
    await publishMove(desk, "site/src/packages/kit/docs/use.md", "site/src/packages/kit/docs/how/index.md");
    await transition(desk, { items: [{ path: "site/src/guide/alone.md" }], to: "archived" });
    const output = await buildLive(folder, { generator: "vitepress", command, root: "site", base: "/paper/" });
    await assertAddresses(desk, output, 8);
    // The theme links each page to its place in the other language, whether or not a page is there.
    assert.deepEqual(
      output.deadLinks().filter(({ text }) => text !== "Français"),
      [],
    );
    for (const old of ["/paper/install", "/paper/guide/setup.html"]) {
      assert.match(output.read(output.follow(old)), new RegExp(`${marker("setup")}[^]*A note`), old);
    }
  });
});
