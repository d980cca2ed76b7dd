import { randomUUID } from "node:crypto";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CopydeskError } from "../../base/errors";
import type { Signatures } from "../engine";
import { cleanIdentity } from "../settings";
import type { Git } from "./process";

export function systemSignatures(git: Git): Signatures {
  return {
    async sign({ tree, parents, author, message, time = Date.now() / 1000 }) {
      const { name, email } = cleanIdentity(author);
      const roles = ["AUTHOR", "COMMITTER"].flatMap((role) => [
        [`GIT_${role}_NAME`, name],
        [`GIT_${role}_EMAIL`, email],
        [`GIT_${role}_DATE`, `@${Math.floor(time)}`],
      ]);
      const args = ["commit-tree", "-S", ...parents.flatMap((parent) => ["-p", parent]), tree];
      const options = {
        input: message,
        env: Object.fromEntries(roles) as Record<string, string>,
        settings: ["i18n.commitEncoding=UTF-8", "core.fsync=loose-object"],
      };
      const oid = await git.run(args, options).catch((error: Error) => {
        throw new CopydeskError(
          "git-failed",
          `Git is set to sign commits, and could not. Unlock your key, or check user.signingKey. ${error.message}`,
        );
      });
      return oid.trim();
    },

    async isSignedWith(oid, keys) {
      // A random name can't be matched by the owner of some key in the server's own PGP keyring.
      const principal = randomUUID();
      const folder = await mkdtemp(join(tmpdir(), "copydesk-signers-"));
      try {
        const file = join(folder, "allowed");
        await writeFile(file, keys.map((key) => `${principal} ${key}\n`).join(""));
        const settings = [`gpg.ssh.allowedSignersFile=${file}`, "log.showSignature=false"];
        return (await git.run(["log", "-1", "--format=%G? %GS", oid, "--"], { settings })).trim() === `G ${principal}`;
      } finally {
        await rm(folder, { recursive: true, force: true });
      }
    },
  };
}
