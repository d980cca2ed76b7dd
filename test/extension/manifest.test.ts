import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { contributesOf } from "../../src/extension/shell/contributions/contributes";

const root = join(__dirname, "../..");

describe("the extension's manifest", () => {
  it("in package.json is what the features declare", () => {
    const { status, stderr } = spawnSync(process.execPath, ["scripts/manifest.mjs", "--check"], {
      cwd: root,
      encoding: "utf8",
    });
    assert.equal(status, 0, stderr);
  });

  it("has no feature that main.ts leaves out", () => {
    const folders = readdirSync(join(root, "src/extension"), { withFileTypes: true }).filter(
      (entry) => entry.isDirectory() && entry.name !== "shell",
    );
    const listed = readFileSync(join(root, "src/extension/main.ts"), "utf8").match(/[\w-]+(?=\/register")/g);
    assert.deepEqual(listed?.sort(), folders.map(({ name }) => name).sort());
  });

  it("refuses a command that two features declare", () => {
    const feature = { commands: { count: { title: "Count" } } };
    assert.throws(() => contributesOf([feature, feature]), /Two features declare copydesk\.count/);
  });
});
