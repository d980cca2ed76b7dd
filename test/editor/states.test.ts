import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { DEFAULT_WORKFLOWS } from "../../src/rules/workflow/default-workflow";
import { commitFiles, makeRepository } from "../support/git";
import { openEditor } from "./support";
import { inEveryTheme } from "./support/screens";

const CONFIG = ".copydesk/config.yml";

it("a page says that it is loading, empty or failing, and comes back by itself", async () => {
  const folder = makeRepository({
    [CONFIG]: "format: 1\nlive: main\ntypes:\n  page: { files: 'pages/*.md', workflow: editorial }\n",
    ".copydesk/workflows.yml": DEFAULT_WORKFLOWS,
    ".copydesk/people.yml": "roles:\n  everyone: { can: ['edit any *', 'transition *'] }\n",
  });
  // A named pipe in the cache's place holds up the first reading until it is written to.
  const cache = join(folder, ".git", "copydesk", "summaries.cache");
  mkdirSync(join(cache, ".."), { recursive: true });
  execFileSync("mkfifo", [cache]);
  const editor = await openEditor({ folder });
  const page = editor.webview();
  await editor.openActivity("Copydesk");
  await editor.command("Copydesk: Open Board");
  await page.getByRole("status").getByText("Reading the site…").waitFor();
  await inEveryTheme(editor, "state-loading");

  await writeFile(cache, "");
  rmSync(cache);
  await page.getByRole("status").getByText("There is no content yet").waitFor();
  await inEveryTheme(editor, "state-empty");

  const good = readFileSync(join(folder, CONFIG), "utf8");
  commitFiles(folder, { [CONFIG]: good.replace("editorial", "edtorial") });
  assert.match(await page.getByRole("alert").innerText(), /can't be read[^]*config\.yml:4[^]*edtorial/);
  await inEveryTheme(editor, "state-error");

  commitFiles(folder, { [CONFIG]: good, "pages/rain.md": "# Rain at last\n" });
  await page.locator('[role="option"]').getByText("Rain at last").waitFor();
});
