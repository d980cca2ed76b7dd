import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { editInline } from "../../../src/desk/components/inline";
import { discard } from "../../../src/desk/items/discard";
import { setFields } from "../../../src/desk/items/save";
import { scratchFolder } from "../../support/git";
import { assertRefused, cli, moveTo, PEOPLE } from "../../support/site";
import { EDITOR, file, lastChanged, OFFICE, REPORTER, setting, structuredSite } from "../../support/structured";

const HUGO = {
  "hugo.toml":
    'baseURL = "https://example.org/"\ndisableKinds = ["taxonomy", "term", "RSS", "sitemap", "home", "section"]\n',
  "layouts/_default/single.html":
    '{{ .Title }}{{ with .Params.office }} at {{ (site.GetPage (strings.TrimPrefix "content" .)).Params.address }}{{ end }}',
};

function builtBios({ folder }) {
  const output = scratchFolder();
  execFileSync("hugo", ["--quiet", "--noBuildLock", "--source", folder, "--destination", output]);
  return ["editor", "reporter"].map((name) => readFileSync(join(output, "bios", name, "index.html"), "utf8").trim());
}

const moveOffice = (desk, scope?) =>
  editInline(desk, { path: EDITOR, field: ["office"], edits: setting("address", "2 New Street"), scope });

describe("editing a shared item from inside a draft", () => {
  it("first says where else it is used", async () => {
    const site = await structuredSite();
    await assertRefused(site, () => moveOffice(site.desk), "shared-item", /also used by content\/bios\/reporter\.md/);
  });

  it("everywhere: Hugo's output stays while the drafts exist, and both changes arrive in one commit", async () => {
    const site = await structuredSite({ files: HUGO });
    const before = builtBios(site);
    assert.deepEqual(before, ["Editor at 1 Old Road", "Reporter at 1 Old Road"]);
    await moveOffice(site.desk, "everywhere");
    await setFields(site.desk, { path: EDITOR, edits: setting("title", "Chief") });
    await moveTo(site.desk, EDITOR, "needs_review");
    assert.equal((await site.item(OFFICE)).state.id, "needs_review");
    assert.deepEqual(builtBios(site), before);

    await moveTo(site.desk, OFFICE, "published");
    assert.deepEqual(lastChanged(site), [EDITOR, OFFICE]);
    assert.deepEqual(builtBios(site), ["Chief at 2 New Street", "Reporter at 2 New Street"]);
    assert.equal(site.git("branch", "--list", "drafts/*"), "");
  });

  it("here only: the other bio keeps the old address, and the copy has components of its own", async () => {
    const directions = "content/blocks/way.md";
    const office = file({ title: "Office", url: "/office/", address: "1 Old Road", directions });
    const site = await structuredSite({ files: { ...HUGO, [OFFICE]: office, [directions]: file({ text: "Left" }) } });
    const { status } = await cli(site.folder, ["inline", EDITOR, "office", "address=2 New Street", "--here-only"]);
    assert.equal(status, 0);
    assert.deepEqual(builtBios(site), ["Editor at 1 Old Road", "Reporter at 1 Old Road"]);
    await moveTo(site.desk, EDITOR, "published");
    assert.deepEqual(builtBios(site), ["Editor at 2 New Street", "Reporter at 1 Old Road"]);
    const copies = ["content/blocks/way--for--editor.md", "content/locations/office--for--editor.md"];
    assert.deepEqual(lastChanged(site), [EDITOR, ...copies]);
    assert.equal(await site.text(copies[1]), file({ title: "Office", address: "2 New Street", directions: copies[0] }));
  });

  it("the shared item keeps its own permissions, and if it can't go live then neither does the host", async () => {
    const people = PEOPLE.replace("edit own article", 'edit any bio, "transition editorial.publish_now"').replace(
      "create article, ",
      "",
    );
    const site = await structuredSite({ people });
    await assertRefused(site, () => moveOffice(site.reporter, "everywhere"), "not-permitted", /office\.md/);
    await moveOffice(site.editor, "everywhere");
    await assertRefused(site, () => moveTo(site.reporter, EDITOR, "published"), "not-permitted", /only together with/);
    await setFields(site.editor, { path: OFFICE, edits: setting("address", "") });
    await assertRefused(site, () => moveTo(site.editor, EDITOR, "published"), "invalid-content", /Address is required/);
  });

  it("a decision about the revisions seen covers both drafts, and diff shows both", async () => {
    const site = await structuredSite();
    const { item } = await moveOffice(site.desk, "everywhere");
    assert.match((await cli(site.folder, ["diff", EDITOR])).stdout, /Goes live with it[^]*\+address: 2 New Street/);
    await assertRefused(
      site,
      () => moveTo(site.desk, EDITOR, "published", { expect: item.seen }),
      "stale",
      /name both/,
    );
  });

  it("changing it here only after all ends the bond", async () => {
    const site = await structuredSite();
    for (const scope of ["everywhere", "here-only"]) await moveOffice(site.desk, scope);
    await moveTo(site.desk, EDITOR, "published");
    assert.match(await site.text(OFFICE, "live"), /1 Old Road/);
  });

  it("discarding one draft ends the bond, and an unbound draft of the shared item never rides along", async () => {
    const site = await structuredSite();
    await moveOffice(site.desk, "everywhere");
    await discard(site.desk, { path: OFFICE });
    await setFields(site.desk, { path: OFFICE, edits: setting("address", "Unreviewed") });
    for (const path of [EDITOR, REPORTER]) {
      await setFields(site.desk, { path, edits: setting("title", "New") });
      await moveTo(site.desk, path, "published");
      assert.deepEqual(lastChanged(site), [path]);
    }
  });
});
