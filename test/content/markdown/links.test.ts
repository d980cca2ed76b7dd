import fc from "fast-check";
import assert from "node:assert/strict";
import { addressesOfFile, addressesOfLink, urlOf } from "../../../src/content/markdown/addresses";
import { linksIn } from "../../../src/content/markdown/links";

describe("links", () => {
  it("are found in every usual form, and not in code or to other sites", () => {
    const body = [
      '[a](one.md#top "Title") ![b](<two words.png>) [c](three_(3).md) [d](https://example.org) [e](#here)',
      '`[f](code.md)` [g]({{< ref "four" >}}) [h]({% post_url 2020-01-02-five %}) <img src="/six.jpg">',
      "```\n[i](fenced.md)\n```\n[j]: /seven/\n[^1]: a footnote",
    ].join("\n");
    const targets = ["one.md", "two words.png", "three_(3).md", "four", "2020-01-02-five", "/six.jpg", "/seven/"];
    assert.deepEqual(
      linksIn(body).map(({ target }) => target),
      targets,
    );
  });

  it("always stand at their offset", () => {
    const piece = fc.constantFrom(
      "[a](",
      "![",
      "]",
      ")",
      "(",
      "<",
      ">",
      "a.md",
      "a",
      "#",
      "`",
      "```",
      "\n",
      " ",
      '"',
      "src=",
      "[a]: ",
    );
    const property = fc.property(fc.array(piece, { maxLength: 30 }), (pieces) => {
      const body = pieces.join("");
      for (const { target, offset } of linksIn(body)) assert.equal(body.slice(offset, offset + target.length), target);
    });
    fc.assert(property, { seed: 4, numRuns: 2000 });
  });

  const meetings = [
    ["content/news/a.md", "[x](/news/b/)", "content/news/b/index.md"],
    ["content/news/a.md", "[x](../b/)", "content/news/b.md"],
    ["site/content/news/a.md", '{{< relref "/about.md" >}}', "site/content/about.md"],
    ["content/a.md", "[x](@/news/b.md)", "content/news/b.md"],
    ["content/a.md", "![x](/img/caf%C3%A9.png)", "static/img/café.png"],
    ["docs/guide/a.md", "[x](../b.md)", "docs/b.md"],
    ["en/index.md", "[x](/en/news/2020/12/25/out/)", "en/news/_posts/2020-12-25-out.md"],
    ["index.md", "{% post_url 2020-12-25-out %}", "_posts/2020-12-25-out.md"],
    ["content/a.md", "[x](/Old.html)", "content/b.md", { aliases: ["/old/"] }],
  ];
  for (const [page, text, target, fields] of meetings) {
    it(`${text} in ${page} leads to ${target}`, () => {
      const meant = addressesOfLink(linksIn(text)[0], page, urlOf(page, {}));
      assert.ok(addressesOfFile(target, fields).some((address) => meant.includes(address)));
      assert.ok(!addressesOfFile("content/other.md").some((address) => meant.includes(address)));
    });
  }
});
