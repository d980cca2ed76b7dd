import fc from "fast-check";
import assert from "node:assert/strict";
import { stringify as stringifyToml } from "smol-toml";
import { parse, stringify } from "yaml";
import { createDocument } from "../../../src/content/front-matter/create";
import { json, read, set, toml, yaml } from "../samples";

const RUNS = { seed: 7, numRuns: 300 };

const awkward = fc.constantFrom(
  ..."a no 1 : # - ' \" \\ , [ } --- +++ 2024-03-01 é 日 😀 \u2028 \x85".split(" "),
  " ",
  "\n",
  "\t",
);
const text = fc.array(awkward, { maxLength: 4 }).map((pieces) => pieces.join(""));
const key = fc.constantFrom("a", "b", "c", "two words", "x.y", "no", "7", "constructor");
const scalar = fc.oneof(text, fc.integer(), fc.boolean(), fc.constantFrom(1.5, 1e-7));
const mapOf = (values, minKeys = 0) => fc.dictionary(key, values, { minKeys, maxKeys: 4, noNullPrototype: true });
const nested = (inner) =>
  fc.oneof(scalar, fc.array(inner, { maxLength: 3 }), mapOf(inner), fc.array(mapOf(scalar), { maxLength: 3 }));
const value = nested(nested(scalar));
const fields = mapOf(value, 1);

/** Other libraries write the pages, so that the layouts are not only those that Copydesk makes. */
const quoted = { defaultStringType: "QUOTE_DOUBLE", defaultKeyType: "PLAIN", doubleQuotedAsJSON: true };
const LAYOUTS = {
  "block YAML": (data) => `---\n${stringify(data)}---\nBody\n`,
  "YAML with unindented lists and comments": (data) =>
    yaml(stringify(data, { ...quoted, indentSeq: false }).replaceAll("\n", " # note\n")),
  "flow YAML": (data) => yaml(stringify(data, { ...quoted, collectionStyle: "flow", lineWidth: 40 })),
  TOML: (data) => toml(stringifyToml(data)),
  "inline TOML": (data) => Buffer.from(createDocument("toml", data, "Body\n")).toString(),
  "indented JSON": (data) => json(JSON.stringify(data, null, 2)),
  "compact JSON": (data) => json(JSON.stringify(data)),
};

function pathsIn(data, path = []) {
  if (typeof data !== "object") return [];
  const keys = Array.isArray(data) ? [...data.keys(), data.length] : [...Object.keys(data), "new"];
  return keys.flatMap((each) => [[...path, each], ...pathsIn(data[each], [...path, each])]);
}

function edited(data, path, next) {
  const copy = structuredClone(data);
  const parent = path.slice(0, -1).reduce((at, each) => at[each], copy);
  if (next !== undefined) parent[path.at(-1)] = next;
  else if (Array.isArray(parent)) parent.splice(path.at(-1), 1);
  else delete parent[path.at(-1)];
  return copy;
}

describe("splicing generated front matter", () => {
  for (const [layout, write] of Object.entries(LAYOUTS)) {
    it(`sets, adds and removes any field of ${layout}`, () => {
      const next = fc.option(value, { nil: undefined, freq: 3 });
      const property = fc.property(
        fields,
        fc.nat(),
        next,
        fc.constantFrom("\n", "\r\n"),
        (data, pick, next, newline) => {
          const page = write(data).replaceAll("\n", newline);
          const before = read(page);
          assert.deepEqual(before.problems, []);
          const paths = pathsIn(before.fields);
          const path = paths[pick % paths.length];
          const result = set(page, path, next);
          assert.deepEqual([read(result).fields, read(result).body], [edited(before.fields, path, next), before.body]);
          assert.doesNotMatch(result.replaceAll(newline, ""), /[\r\n]/);
        },
      );
      fc.assert(property, RUNS);
    });

    it(`changes one line for a scalar in ${layout}`, () => {
      const property = fc.property(fields, scalar, (data, next) => {
        const page = write({ ...data, title: "Old" });
        const lines = page.split("\n");
        const result = set(page, "title", next).split("\n");
        assert.equal(result.length, lines.length);
        assert.equal(result.filter((line, index) => line !== lines[index]).length, 1);
      });
      fc.assert(property, { ...RUNS, numRuns: 50 });
    });
  }

  it("creates documents that read back as given, in every format", () => {
    const property = fc.property(fc.constantFrom("yaml", "toml", "json", "yaml-file"), mapOf(value), (format, data) => {
      const document = read(createDocument(format, data, "Body\n"), format === "yaml-file" ? "a.yml" : "a.md");
      assert.deepEqual([document.format, document.fields, document.problems], [format, data, []]);
    });
    fc.assert(property, RUNS);
  });

  it("writes text that a YAML 1.1 reader also takes for that text", () => {
    const property = fc.property(fc.oneof(fc.string(), fc.stringMatching(/^[-+0-9:._exno]{1,6}$/)), (next) => {
      assert.equal(parse(set("a: old\n", "a", next, "a.yml"), { version: "1.1" }).a, next);
    });
    fc.assert(property, RUNS);
  });
});
