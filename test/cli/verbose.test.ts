import assert from "node:assert/strict";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { git, scratchFolder, writeFiles } from "../support/git";
import { BUDGET, cli, page, siteFolder } from "../support/site";

describe("--verbose", () => {
  it("logs the command, the refs and each git to standard error, and no text of the page", async () => {
    const folder = siteFolder();
    git(folder, "gc", "-q");
    const input = page("Budget", "Embargoed.\n");
    const { json, stderr } = await cli(folder, ["save", BUDGET, "--from", "-", "--json", "--verbose"], { input });
    const tip = git(folder, "rev-parse", `drafts/${BUDGET}`);
    assert.equal(json.latest, tip);
    assert.match(stderr, /^\[info\] copydesk save --from --json --verbose$/m);
    assert.match(stderr, new RegExp(`Moved refs: \\S.*\n  refs/heads/drafts/${BUDGET} none -> ${tip.slice(0, 10)}\n`));
    assert.match(stderr, /^\[debug\] git cat-file --batch \(exit 0, \d+ ms\)$/m);
    assert.match(stderr, /^\[info\] Opened .* with .*git(\.exe)?$/m);
    assert.doesNotMatch(stderr, /Embargoed/);
  });

  it("is suggested by an unexpected error, and then gives its stack", async () => {
    const folder = scratchFolder();
    writeFiles(folder, { "fault.cjs": 'process.stdout.write = () => { throw new TypeError("No output"); };' });
    const [site, options] = [siteFolder(), { node: ["--require", join(folder, "fault.cjs")] }];
    const [plain, verbose] = await Promise.all([
      cli(site, ["list"], options),
      cli(site, ["--verbose", "list"], options),
    ]);
    assert.match(plain.stderr, /^copydesk: No output\n.*--verbose.*\n$/);
    assert.match(verbose.stderr, /\[error\] Failed: unexpected\nTypeError: No output\n +at /);
  });

  describe("with a server that refuses", () => {
    const server = createServer((_, response) => response.writeHead(403).end());
    before(() => once(server.listen(0, "127.0.0.1"), "listening"));
    after(() => void server.close());

    for (const user of ["editor:SECRET", "editor:SECRET@SECRET", "editor:SECRET%40%SECRET", "SECRET"]) {
      it(`logs the refusal's code, and neither ${user} in the address nor an extra header`, async () => {
        const folder = siteFolder();
        const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
        git(folder, "remote", "add", "origin", `http://${user}@${host}/site.git`);
        // Git may take part of an odd password for the host. As its proxy, the server gets the request all the same.
        git(folder, "config", "http.proxy", `http://${host}`);
        git(folder, "config", "http.extraHeader", "Authorization: Bearer SECRET");
        const { stdout, stderr } = await cli(folder, ["sync", "--verbose"]);
        assert.match(stderr, /git fetch .*\(exit 128, \d+ ms\)\n[^]*Refused: unreachable\n/);
        assert.doesNotMatch(stdout + stderr, /SECRET/i);
      });
    }
  });
});
