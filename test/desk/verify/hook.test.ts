import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { installHook, movesIn } from "../../../src/desk/verify/hook";
import { makeRepository, scratchFolder, writeFiles } from "../../support/git";
import { makeSite, openDesk } from "../../support/site";

/** A program that prints its arguments. */
function echo() {
  const folder = scratchFolder();
  writeFiles(folder, { "echo.js": "console.log(JSON.stringify(process.argv.slice(2)))" });
  return join(folder, "echo.js");
}

describe("installing the hook", () => {
  it("runs a copy of the program on the live branch, whatever its name, and can be done again", async () => {
    const { repository } = (await makeSite()).desk;
    const given = async (request) =>
      JSON.parse(spawnSync((await installHook(repository, { program: echo(), ...request })).hook).stdout.toString());
    assert.deepEqual(await given({}), ["verify", "--hook", "--live", "main"]);
    assert.deepEqual((await given({ live: "it's$live", requireProof: true })).slice(3), [
      "it's$live",
      "--require-proof",
    ]);
  });

  it("leaves another program's hook alone", async () => {
    const { desk, folder } = await makeSite();
    writeFiles(folder, { ".git/hooks/pre-receive": "#!/bin/sh\n" });
    await assert.rejects(installHook(desk.repository, { program: echo() }), { code: "already-exists" });
    assert.equal(readFileSync(join(folder, ".git/hooks/pre-receive"), "utf8"), "#!/bin/sh\n");
  });

  it("takes the current branch before there is a site, and asks where that has no commit", async () => {
    const install = async (files?) =>
      installHook((await openDesk(makeRepository(files))).repository, { program: echo() });
    assert.equal((await install({ "a.md": "" })).live, "main");
    await assert.rejects(install(), { code: "usage" });
  });
});

describe("the hook's input", () => {
  const [none, old, next] = ["0".repeat(40), `0${"a".repeat(38)}0`, "b".repeat(64)];

  it("gives a move for each line, where only an id of zeros is no commit", () => {
    assert.deepEqual(movesIn(`${none} ${next} refs/heads/a\r\n${old} ${none} refs/heads/b\n`), [
      { ref: "refs/heads/a", from: undefined, to: next },
      { ref: "refs/heads/b", from: old, to: undefined },
    ]);
  });

  it("is refused if a line is anything else", () => {
    for (const line of [`${old} ${next}`, `x${old} ${next} refs/heads/a`, "a b refs/heads/a"])
      assert.throws(() => movesIn(line), { code: "usage" });
  });
});
