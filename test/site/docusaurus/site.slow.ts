import assert from "node:assert/strict";
import { transition } from "../../../src/desk/items/transition";
import { buildLive } from "../differential/build";
import { setUpSite } from "../differential/differential";
import { marker } from "../differential/fixture";
import { assertAddresses, publishMove } from "../publishing";
import { command, RICH_SITE } from "./rich-site";

describe("Docusaurus, built", () => {
  it("has every page where Copydesk says, with its links and redirects, after moves and a take-down", async () => {
    const { folder, desk } = await setUpSite(RICH_SITE);
    await publishMove(desk, "docs/01-guide/02-setup.md", "docs/deep/er/install.md");
    await publishMove(desk, "docs/tools/saw.md", "docs/tools/blade.md");
    await publishMove(desk, "versioned_docs/version-1.0/old.md", "versioned_docs/version-1.0/past/older.md");
    await transition(desk, { items: [{ path: "docs/alone.md" }], to: "archived" });
    const output = await buildLive(folder, { generator: "docusaurus", command, base: "/paper/" });
    await assertAddresses(desk, output, 26);
    assert.deepEqual(output.deadLinks(), []);
    for (const old of ["/paper/install", "/paper/docs/next/guide/setup", "/paper/fr/docs/next/guide/setup"]) {
      assert.ok(output.read(output.follow(old)).includes(marker("setup")), old);
    }
  });
});
