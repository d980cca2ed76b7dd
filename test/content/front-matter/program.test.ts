import assert from "node:assert/strict";
import fc from "fast-check";
import { inspect } from "node:util";
import { editFields } from "../../../src/content/front-matter/edit";
import { readDocument } from "../../../src/content/front-matter/read";

const page = (program: string): Uint8Array => Buffer.from(`---js\n${program}\n---\nBody\n`);
const fieldsOf = (program: string) => readDocument("a.md", page(program)).fields;
const computed = { computed: true };

describe("JavaScript front matter", () => {
  it("gives an object's literals, and marks the rest as computed", () => {
    const program = `{
      // title: "no",
      title: 'It\\'s \\u00e9', "the-tags": [\`a\`, b, 2], draft: false, order: -1.5,
      date: new Date(2020, 1), permalink: "/a/" + slug, ...rest, short,
      slug(data) { return { title: data.x.replace(/["}]/g, "") }; },
      eleventyComputed: { permalink: (data) => \`/\${data.a}/\`, layout: "post" },
    }`;
    assert.deepEqual(fieldsOf(program), {
      title: "It's é",
      "the-tags": ["a", computed, 2],
      draft: false,
      order: -1.5,
      date: computed,
      permalink: computed,
      short: computed,
      slug: computed,
      eleventyComputed: { permalink: computed, layout: "post" },
    });
  });

  it("gives a script's top-level variables, with or without semicolons", () => {
    const program = `import x from "y"
      const title = "A", order = 2
      let permalink = "/a/"
      const tags = ["a"]; const joined = "a"
        + "b"
      function year() { const title = "no"; return 1 }
      const layout = "post"
      permalink += "b/"; tags.push("b")`;
    const changed = { permalink: computed, tags: computed, joined: computed, year: computed };
    assert.deepEqual(fieldsOf(program), { title: "A", order: 2, layout: "post", ...changed });
  });

  it("reads any literal as Node writes it, and gets through any text", () => {
    const value = fc.jsonValue({ maxDepth: 3 }).map((each) => JSON.parse(JSON.stringify(each)));
    fc.assert(
      fc.property(value, fc.string({ unit: fc.constantFrom(..."{}[](),:=\"'`/\\\n", "const ", "a") }), (a, noise) => {
        const written = inspect(a, { depth: null, maxStringLength: null, breakLength: Infinity });
        fc.pre(!/\de[-+]|__proto__/.test(written));
        assert.deepEqual(fieldsOf(`const a = ${written}`), { a });
        assert.equal(readDocument("a.md", page(noise)).body, "Body\n");
      }),
      { seed: 3, numRuns: 300 },
    );
  });

  it("refuses to set a field, unless it has that value already", () => {
    const bytes = page('const title = "A";');
    const set = (value: string) => editFields("a.md", bytes, [{ path: ["title"], value }]);
    assert.equal(set("A"), bytes);
    assert.throws(() => set("B"), { code: "invalid-content", message: /"title" can't be set.*Edit the file as text/ });
  });
});
