import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import ts from "typescript";
import { scratchFolder, writeFiles } from "../support/git";
import { makeServer } from "../support/team";
import { breakingChanges } from "./breaking-changes";

const root = join(__dirname, "../..");
const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, root);
const messages = (diagnostics) => ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options));

/** A project that has today's package installed: the bundle in dist/, and declarations emitted as the build does. */
function makeProject() {
  const folder = scratchFolder();
  const library = join(folder, "node_modules/copydesk");
  mkdirSync(library, { recursive: true });
  for (const file of ["package.json", "dist/index.js"]) cpSync(join(root, file), join(library, file));
  for (const file of ["program.ts", "released.d.ts"]) cpSync(join(__dirname, file), join(folder, file));
  const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  for (const name of [...Object.keys(dependencies), "@types"]) {
    symlinkSync(join(root, "node_modules", name), join(folder, "node_modules", name), "junction");
  }
  const outDir = join(library, "dist/types");
  const emit = { declaration: true, emitDeclarationOnly: true, noCheck: true, rootDir: join(root, "src"), outDir };
  assert.equal(
    messages(ts.createProgram([join(root, "src/index.ts")], { ...options, ...emit }).emit().diagnostics),
    "",
  );
  return { folder, today: join(outDir, "index.d.ts"), released: join(folder, "released.d.ts") };
}

describe("the library as released at 7e35247", () => {
  let project: ReturnType<typeof makeProject>;
  let compiled: ts.Program;
  before(function () {
    this.timeout(300_000);
    project = makeProject();
    const forNode = { module: ts.ModuleKind.Node16, moduleResolution: ts.ModuleResolutionKind.Node16 };
    compiled = ts.createProgram([join(project.folder, "program.ts"), project.released], { ...options, ...forNode });
  });

  it("has lost no export, and no member that can be reached from one", () => {
    assert.deepEqual(breakingChanges(compiled, project.released, project.today), []);
  });

  it("has each of its functions and classes in today's bundle", () => {
    const library = createRequire(project.released)("copydesk");
    const names = readFileSync(project.released, "utf8").match(/(?<=^export (function|class) )\w+/gm);
    assert.ok(names.includes("Desk"));
    const missing = names.filter((name) => typeof library[name] !== "function");
    assert.deepEqual(missing, []);
  });

  it("lets a program of its time compile against today's declarations, and run on a repository", async () => {
    const source = compiled.getSourceFile(join(project.folder, "program.ts"));
    assert.equal(messages(ts.getPreEmitDiagnostics(compiled, source)), "");
    compiled.emit(source);
    const clone = await (await makeServer()).clone("admin");
    const output = execFileSync(process.execPath, [join(project.folder, "program.js"), clone.folder], {
      stdio: "pipe",
    });
    assert.equal(output.toString(), "Done.\n");
    assert.match(clone.git("show", "origin/main:content/news/harbour.md"), /lead: Boats/);
  });
});

describe("the comparison of declarations", () => {
  const OLD = `declare class Context { private a; load(path: string, of?: "live" | "latest"): Promise<Item[]>; }
    interface Item { title: string; code: "stale" | "locked" }
    export class Desk { begin(): Context; }
    export function save(desk: Desk, request: { path: string; message?: string }): void;
    export {};`;
  const changes = [
    ["a renamed class that is not exported", /Context/g, "Session"],
    ["a new member of a class", "begin()", "end(): void; begin()"],
    ["a new error code", '"locked"', '"locked" | "late"'],
    ["a new optional field in a request", "message?", "force?: boolean; message?"],
    ["a renamed export", "save", "write", "save is gone"],
    ["a member renamed far down", "title", "name", "begin().load()[].title is gone"],
    ["a member made private", "load", "private load", "begin().load is gone"],
    ["a lost error code", '"locked"', '"late"', 'begin().load()[].code can no longer be "locked"'],
    ["a result that may be missing", "title:", "title?:", "begin().load()[].title can now be undefined"],
    ["a narrowed argument", '"live" | ', "", 'begin().load(argument 2) can no longer be "live"'],
    ["a new required argument", "begin()", "begin(at: number)", "begin needs more arguments"],
    ["a new required field", "message?", "by: string; message?", "save(argument 2).by is new and required"],
    ["a field made required", "message?", "message", "save(argument 2).message can no longer be undefined"],
  ] as const;
  const folder = scratchFolder();
  const file = (name) => join(folder, `${name}.d.ts`);
  let program: ts.Program;
  before(() => {
    const changed = changes.map(([, from, to], at) => [`${at}.d.ts`, OLD.replace(from, to)]);
    writeFiles(folder, { "old.d.ts": OLD, ...Object.fromEntries(changed) });
    program = ts.createProgram(["old", ...changes.keys()].map(file), { ...options, types: [] });
  });

  for (const [at, [change, , , fault]] of changes.entries()) {
    it(`${fault ? "reports" : "accepts"} ${change}`, () => {
      const found = breakingChanges(program, file("old"), file(at));
      assert.ok(fault ? found[0]?.endsWith(fault) : found.length === 0, found.join("\n"));
    });
  }
});
