import assert from "node:assert/strict";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "../../../src/desk/check/check";
import { setFields } from "../../../src/desk/items/save";
import { status } from "../../../src/desk/items/status";
import { list } from "../../../src/desk/lists/list";
import { BUDGET, FERRY, makeSite, moveTo, openDesk } from "../../support/site";
import { makeServer } from "../../support/team";

const DRAFT = `refs/heads/drafts/${BUDGET}`;
const retitle = (desk, path, value) => setFields(desk, { path, edits: [{ path: ["title"], value }] });

const objectFile = (site, name) => {
  const oid = site.git("rev-parse", name);
  return join(site.folder, ".git/objects", oid.slice(0, 2), oid.slice(2));
};
const refFile = (site) => join(site.folder, ".git", DRAFT);

/** Empties a file, as a power cut can, and gives a function that puts it back. */
function empty(file) {
  const bytes = readFileSync(file);
  rmSync(file);
  writeFileSync(file, "");
  return () => writeFileSync(file, bytes);
}

describe("a damaged draft", () => {
  const parts = {
    ref: refFile,
    commit: (site) => objectFile(site, DRAFT),
    tree: (site) => objectFile(site, `${DRAFT}^{tree}`),
  };
  for (const [part, fileOf] of Object.entries(parts)) {
    for (const engine of ["system", "embedded"]) {
      it(`with an empty ${part} is named, and stops no other item (${engine})`, async () => {
        const site = await makeSite({ engine });
        await retitle(site.desk, BUDGET, "Cuts");
        const mend = empty(fileOf(site));
        const desk = await openDesk(site.folder, engine);

        const named = { code: "git-failed", message: /draft of content\/news\/budget\.md can't be read.*damaged/ };
        await assert.rejects(status(desk, BUDGET), named);
        await assert.rejects(retitle(desk, BUDGET, "More cuts"), named);
        const errors = (await check(desk)).filter(({ severity }) => severity === "error");
        assert.deepEqual(
          errors.map(({ kind, path }) => [kind, path]),
          [["damaged-draft", DRAFT]],
        );
        await retitle(desk, FERRY, "Late ferry");
        await moveTo(desk, FERRY, "published");

        mend();
        assert.equal((await list(desk)).find(({ path }) => path === BUDGET).title, "Cuts");
      });
    }
  }

  it("is not taken for a discarded one by sync", async () => {
    const server = await makeServer();
    const clone = await server.clone("editor");
    await retitle(clone.desk, BUDGET, "Cuts");
    await clone.sync();
    const sent = server.git("rev-parse", DRAFT);
    empty(refFile(clone));
    const told = await clone.sync().then(({ notices }) => JSON.stringify(notices), String);
    assert.match(told, /drafts\/content\/news\/budget\.md/);
    assert.equal(server.git("rev-parse", DRAFT), sent);
  });
});
