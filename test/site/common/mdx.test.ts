import assert from "node:assert/strict";
import { scanMdx } from "../../../src/site/common/mdx";
import { linkPointers, parseBody } from "../../../src/site/common/pointers";

function targets(text: string): string[] {
  const { pointers, prose } = scanMdx("a.mdx", text);
  assert.equal(prose.length, text.length);
  const all = [...pointers, ...linkPointers(text, parseBody("a.mdx", prose).destinations)];
  for (const { start, target } of all) assert.ok(text.startsWith(target, start));
  return all.map(({ target }) => target);
}

const problems = (text: string): number[] => scanMdx("a.mdx", text).problems.map(({ start }) => start);

describe("scanning MDX", () => {
  for (const newline of ["\n", "\r\n"]) {
    it(`finds imports, requires, attributes and indented links, with ${JSON.stringify(newline)}`, () => {
      const text = [
        "---\ntitle: A\n---\nimport A, {\n  B } from './a.js';\nimport raw from '!!raw-loader!./b.txt';\n",
        '<Tabs>\n    <img src={require("./c.png").default} /> <Link to="/d#top">it\'s</Link>\n\n      [e](e.md)\n</Tabs>\n',
        "```mdx-code-block\nimport F from './f.mdx';\n```\n\n[g](g.md)",
      ].join("\n");
      const expected = ["./a.js", "./b.txt", "./c.png", "/d", "./f.mdx", "e.md", "g.md"];
      assert.deepEqual(targets(text.replaceAll("\n", newline)), expected);
    });
  }

  it("leaves code, comments and prose alone", () => {
    const text = [
      "<Tab>\n      ```js\n      import a from './a';\n\n      [a](a.md)\n      ```\n</Tab>",
      "`<a href='b'>` {/* [c](c.md) require('./c') */} <!-- <img src='d.png'> -->",
      "You can\nimport things from './e'.",
      "<Code code={`\nimport f from './f';\n<a href='f' />`} />",
    ].join("\n\n");
    assert.deepEqual([targets(text), problems(text)], [[], []]);
  });

  it("reports a tag that is never closed", () => {
    assert.deepEqual(problems("A <br> b <Note a={1 > 0}>c</Note> <hr />"), [2]);
  });

  it("takes no address, comparison, escape or formula for a tag", () => {
    assert.deepEqual(problems("<https://example.org> <a@example.org> 1 < 2 \\<b> $a<b>c$"), []);
  });
});
