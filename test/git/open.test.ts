import assert from "node:assert/strict";
import { join } from "node:path";
import { createRepository } from "../../src/git/local/open";
import { git, makeRepository, scratchFolder, writeFiles } from "../support/git";
import { assertSound, author, onBothEngines, publish, read, withEnvironment } from "./engines";

onBothEngines("opening a repository", (open, engine) => {
  it("finds it from a subfolder, and says when there is none", async () => {
    const folder = makeRepository({ "site/news/a.md": "x" });
    const { root, gitDir } = await open(join(folder, "site/news"));
    assert.deepEqual([root, gitDir], [folder, join(folder, ".git")]);
    await assert.rejects(open(scratchFolder()), { code: "no-repository" });
    await assert.rejects(open(join(folder, "missing")), { code: "no-repository" });
  });

  it("creates one that takes a first commit, with the engine that the PATH allows", async () => {
    const folder = join(scratchFolder(), "new site");
    await withEnvironment(engine === "embedded" ? { PATH: scratchFolder() } : {}, async () => {
      const repository = await createRepository(folder, "main");
      assert.deepEqual([repository.engine, await repository.currentBranch()], [engine, "refs/heads/main"]);
      await repository.setIdentity(author);
      await publish(repository, { "a.md": "one\n" });
      await assert.rejects(createRepository(folder, "main"), { code: "already-exists" });
      await assert.rejects(createRepository(scratchFolder(), "a..b"), { code: "usage" });
    });
    assert.equal(git(folder, "log", "--format=%ae", "main"), author.email);
    assertSound(folder);
  });

  it("is not misdirected by the variables that a git hook inherits", async () => {
    const [folder, other] = [makeRepository({ "a.md": "one\n" }), makeRepository({ "a.md": "other\n" })];
    const variables = { GIT_DIR: join(other, ".git"), GIT_INDEX_FILE: join(other, ".git/index"), GIT_WORK_TREE: other };
    await withEnvironment(variables, async () => publish(await open(folder), { "a.md": "two\n" }));
    assert.deepEqual([read(folder, "a.md"), read(other, "a.md")], ["two\n", "other\n"]);
    [folder, other].forEach((root) => assertSound(root));
  });

  it("finds the author as git does while the settings change, and never guesses one", async () => {
    const [folder, home] = [makeRepository(), scratchFolder()];
    git(folder, "config", "--remove-section", "user");
    const repository = await open(folder);
    const identity = async () => Object.values((await repository.identity()) ?? {}).join("|");
    assert.equal(await repository.identity(), undefined);
    await withEnvironment({ GIT_CONFIG_GLOBAL: join(home, "config") }, async () => {
      const includes = `[includeIf "gitdir:${folder}/"]\r\npath = work\r\n[includeIf "gitdir:/elsewhere/"]\npath = no\n`;
      writeFiles(home, { config: `[User] Email = home@example.org ; mine\n${includes}`, no: "[user]\nname = No\n" });
      assert.equal(await identity(), "home|home@example.org");
      writeFiles(home, { work: '[user]\n\tname = "Night # \\"desk\\""\n' });
      assert.equal(await identity(), 'Night # "desk"|home@example.org');
      for (const email of ["one@example.org", "two@example.org"]) {
        git(folder, "config", "user.email", email);
        assert.equal(await identity(), `Night # "desk"|${email}`);
      }
      const variables = { GIT_AUTHOR_NAME: "Editor", GIT_AUTHOR_EMAIL: "editor@example.org" };
      assert.equal(await withEnvironment(variables, identity), "Editor|editor@example.org");
    });
  });

  it("stores an author whose name means something in a settings file", async () => {
    const folder = makeRepository();
    const repository = await open(folder);
    const identity = { name: '-Né "desk" \\ #1; [core]', email: "desk@example.org" };
    await repository.setIdentity(identity);
    assert.equal(git(folder, "config", "user.name"), identity.name);
    assert.deepEqual(await repository.identity(), identity);
    await assert.rejects(repository.setIdentity({ name: "Desk", email: " " }), { code: "no-identity" });
  });
});
