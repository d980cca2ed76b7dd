import assert from "node:assert/strict";
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { provideGenerator } from "../../scripts/generators.mjs";
import { build } from "../../src/desk/build/build";
import { requireBuildSettings } from "../../src/desk/build/settings";
import { trust } from "../../src/desk/build/trust";
import { init } from "../../src/desk/setup/init";
import { propose } from "../../src/desk/setup/propose";
import { commitFiles, makeRepository } from "../support/git";
import { openDesk } from "../support/site";

/** The page at `path` must become the front page, and the real generator must fail on `broken` at `line`. */
export function usualBuildTest(generator: string, files: object, path: string, broken: string, line: number | null) {
  it(`builds a ${generator} site with the command that set-up writes, and finds where it fails`, async () => {
    const { home } = (await provideGenerator(generator)) as { home?: string };
    const folder = makeRepository({ ...files, ".gitignore": "node_modules\n", [path]: "---\ntitle: A\n---\nFine.\n" });
    if (home) symlinkSync(join(home, "node_modules"), join(folder, "node_modules"));
    const desk = await openDesk(folder);
    await init(desk, await propose(desk.repository));
    await trust(desk.repository, requireBuildSettings((await desk.begin()).rules));
    const { out, problems: none } = await build(desk);
    assert.deepEqual(none, []);
    assert.ok(existsSync(join(out, "index.html")));
    commitFiles(folder, { [path]: broken });
    const { problems } = await build(desk);
    assert.deepEqual([problems[0].path, problems[0].line], [path, line], JSON.stringify(problems));
  });
}
