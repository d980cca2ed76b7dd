import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import {
  escapeString,
  isAbsent,
  parseScript,
  readScript,
  stringsIn,
  textOf,
  valueAt,
} from "../../../src/site/common/script";

const base = (text: string): string | undefined => textOf(valueAt(parseScript("config.ts", text).value, "base"));
const run = (text: string): unknown => JSON.parse(runInNewContext(`JSON.stringify(${text}\n)`));

describe("reading a script without running it", () => {
  for (const text of [
    'module.exports = { base: "/a/" };',
    'const name = "a"; const config: Config = { base: `/${name}/` }; export default config;',
    'import { defineConfig } from "x"; export default defineConfig({ "base": "/" + "a/" } satisfies X);',
    'const shared = { base: "/a/" } as const; export default { base: "/b/", ...shared };',
    'export default async function () { const base = "/a/"; return { base }; }',
    'function at(base = "/a/") { return { base }; } const made = at(); export { made as default };',
  ]) {
    it(`finds the setting in ${text}`, () => assert.equal(base(text), "/a/"));
  }

  for (const text of [
    'export default { base: process.env.BASE || "/a/" };',
    'let base = "/a/"; if (ci) base = "/b/"; export default { base };',
    'const config = { base: "/a/" }; config.base = other(); export default config;',
    'export default () => { if (ci) return { base: "/b/" }; return { base: "/a/" }; };',
    "const a = b, b = a; const f = () => [f(), f()]; export default { base: a, more: f() };",
    'export default { base: "/a/"',
  ]) {
    it(`does not know the setting in ${text}`, () => assert.equal(base(text), undefined));
  }

  it("tells a key that is absent from one that a spread may bring", () => {
    assert.ok(isAbsent(valueAt(parseScript("a.js", "export default {}").value, "a", "b")));
    assert.equal(valueAt(parseScript("a.js", "export default { ...more }").value, "a").kind, "unknown");
  });

  it("follows relative imports, also in a circle, and says in which file a string stands", async () => {
    const files: Record<string, string> = {
      "site/config.ts": 'import { nav } from "./parts/nav.js"; export default { nav, ...require("../base.json") };',
      "site/parts/nav.ts": 'import "../config"; export const nav = ["/a"];',
      "base.json": '{"base": "/b/"}',
    };
    const { value } = await readScript({ text: async (path) => files[path] }, "site/config.ts");
    const found = stringsIn(value).map(({ keys, written }) => [
      keys,
      files[written!.path]!.slice(written!.start, written!.end),
    ]);
    assert.deepEqual(found, [
      [["nav", 0], "/a"],
      [["base"], "/b/"],
    ]);
  });

  it("lists the calls inside functions with their arguments", () => {
    const { calls } = parseScript("a.js", 'export default (config) => { const to = "img"; config.copy(to); };');
    assert.deepEqual(
      calls().map((call) => [call.callee, textOf(call.arguments[0]!)]),
      [["config.copy", "img"]],
    );
  });

  it("escapes any text so that JavaScript reads it back", () => {
    const text = fc.string({ unit: fc.constantFrom(..."'\"`\\${}\na") });
    const property = fc.property(text, fc.constantFrom(..."'\"`"), (value, quote) => {
      assert.equal(run(quote + escapeString(value, quote) + quote), value);
    });
    fc.assert(property, { seed: 1 });
  });

  it("cuts any one element so that the rest of the array remains, in JSON too", () => {
    const lists = fc.array(fc.string(), { minLength: 1, maxLength: 4 });
    const property = fc.property(lists, fc.nat(), fc.constantFrom(0, 2), fc.boolean(), (list, pick, indent, json) => {
      const lead = json ? "" : "export default ";
      const text = lead + JSON.stringify(list, null, indent);
      const { start, end } = stringsIn(parseScript(json ? "a.json" : "a.js", text).value)[pick % list.length]!.entry!;
      const rest = text.slice(lead.length, start) + text.slice(end);
      assert.deepEqual(json ? JSON.parse(rest) : run(rest), list.toSpliced(pick % list.length, 1));
    });
    fc.assert(property, { seed: 1 });
  });
});
