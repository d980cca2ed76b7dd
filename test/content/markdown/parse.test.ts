import assert from "node:assert/strict";
import { tests } from "commonmark-spec";
import fc from "fast-check";
import { Parser } from "htmlparser2";
import MarkdownIt from "markdown-it";
import { parseHtml, parseMarkdown, type ParsedMarkdown } from "../../../src/content/markdown/parse";

type Parse = (text: string) => ParsedMarkdown;
const mdx: Parse = (text) => parseMarkdown(text, "mdx");

function found(text: string, parse: Parse = parseMarkdown): string[] {
  return parse(text).destinations.map(({ kind, start, end }) => `${kind} ${text.slice(start, end)}`);
}

function codeIn(text: string, parse: Parse = parseMarkdown): string[] {
  return parse(text).code.map(({ start, end }) => text.slice(start, end));
}

/** The addresses that a browser finds in HTML, and the words of each `<code>`. */
function rendered(html: string): { addresses: string[]; code: string[][] } {
  const addresses: string[] = [];
  const code: string[] = [];
  let inCode = false;
  new Parser({
    onattribute: (name, value) => /^(href|src)$/.test(name) && value && addresses.push(value),
    onopentagname: (name) => name === "code" && (inCode = code.push("") > 0),
    onclosetag: (name) => name === "code" && (inCode = false),
    ontext: (text) => inCode && code.push(`${code.pop()}${text}`),
  }).end(html);
  return { addresses, code: code.map((text) => text.match(/\w+/g) ?? []) };
}

describe("Parsing Markdown", () => {
  const { utils } = new MarkdownIt();
  const examples = tests.flatMap(({ markdown, html, number }) =>
    ["\n", "\r\n", "\r"].map((newline) => ({
      name: `example ${number} with ${JSON.stringify(newline)}: ${JSON.stringify(markdown)}`,
      text: markdown.replaceAll("→", "\t").replaceAll("\n", newline),
      expected: rendered(html.replaceAll("→", "\t")),
    })),
  );

  it("finds the destinations of every example of the CommonMark specification, and no others", () => {
    const plain = (address: string): string => decodeURI(utils.unescapeAll(address)).replace(/[\\\s]/g, "");
    const wrong = examples.filter(({ text, expected }) => {
      const wanted = expected.addresses.filter((address) => !/^mailto:/.test(address)).map(plain);
      const ours = parseMarkdown(text).destinations.map(({ start, end }) => ({
        address: plain(text.slice(start, end)),
        // A definition that nothing uses leaves no trace in the HTML.
        mayBeUnused: /\]:\s*<?$/.test(text.slice(0, start)),
      }));
      return (
        wanted.some((address) => !ours.some((each) => each.address === address)) ||
        ours.some(({ address, mayBeUnused }) => !mayBeUnused && !wanted.includes(address))
      );
    });
    assert.ok(examples.length > 1800);
    assert.deepEqual(
      wrong.map(({ name }) => name),
      [],
    );
  });

  it("finds the code of every example of the specification that is not written in HTML", () => {
    const wrong = examples.filter(({ text, expected }) => {
      if (/<(code|pre|script|style|textarea)/.test(text)) return false;
      const ours = parseMarkdown(text)
        .code.filter(({ start }) => text[start] !== "<" || text.endsWith("    ", start))
        .map(({ start, end }) => text.slice(start, end))
        .map((code) => code.replace(/^(`{3,}[^`\r\n]*|~{3,}.*)(?=[\r\n]|$)/, "").match(/\w+/g) ?? []);
      return JSON.stringify(ours) !== JSON.stringify(expected.code);
    });
    assert.deepEqual(
      wrong.map(({ name }) => name),
      [],
    );
  });

  it("reads a footnote as text, with its indented paragraphs", () => {
    const text = "A[^1][^2]\n\n[^1]: Ibid.\n[^2]: See [b](b.md).\n\n    And [c](c.md).\n\n        [d](d.md)\n\nEnd";
    assert.deepEqual(found(text), ["link b.md", "link c.md"]);
  });

  it("reads what is indented under an admonition or a tab as text", () => {
    const text = '!!! note "A"\n\n    [a](a.md)\n\n    === "Tab"\n\n        [b](b.md)\n\nEnd\n\n    [c](c.md)\n';
    assert.deepEqual(found(text), ["link a.md", "link b.md"]);
  });

  it("calls a definition a picture when a picture uses it", () => {
    const text = '![A][Quay] ![map] [b]\n\n[quay]: <a b.png> "T"\n[map]: map.png\n[b]: b.md\n';
    assert.deepEqual(found(text), ["image a b.png", "image map.png", "link b.md"]);
  });

  it("does not take an address in a link's text for its destination", () => {
    assert.deepEqual(found("[https://a.example/x www.b.example](c.md)"), ["link c.md"]);
  });

  it("keeps a stray backtick inside its table cell", () => {
    assert.deepEqual(found("| a | b |\n|---|---|\n| ` | [a](a.md) |\n| ` | `[b](b.md)` |\n"), ["link a.md"]);
  });

  it("reads Markdown in a block of HTML only where the element asks for it", () => {
    assert.deepEqual(found('<div>\n[a](a.md)\n</div>\n\n<div markdown="1">\n[b](b.md)\n</div>'), ["link b.md"]);
  });

  it("knows that MDX has no indented code, and fences at any indent", () => {
    const text = "<div>\n[a](a.md)\n\n    [b](b.md)\n      ~~~\n      [c](c.md)\n      ~~~\n    [d](d.md)\n</div>";
    assert.deepEqual(found(text, mdx), ["link a.md", "link b.md", "link d.md"]);
  });

  it("reads attributes as a browser does", () => {
    const text = `<A HREF=/a/ title="href='/no/'"><img data-src="no.png" src = ' b.png ' srcset="c,1.png 1x,d.png, e.png 2x">
      <video poster=f.jpg></video><object data="g.pdf"></object><base href="/no/"><a href="">href="/no/"</a>`;
    const images = ["b.png", "c,1.png", "d.png", "e.png", "f.jpg", "g.pdf"].map((name) => `image ${name}`);
    assert.deepEqual(found(text, parseHtml), ["link /a/", ...images]);
  });

  it("takes comments, scripts, styles and the text of code for code", () => {
    const text = `<!-- <a href="no"> --><script src="a.js">'<a href="no">'</script><style>a{}</style>
<pre><code>&lt;a href="no"> <a href="b">c</a></code></pre>d<!-- <img src="no">`;
    assert.deepEqual(found(text, parseHtml), ["image a.js", "link b"]);
    assert.deepEqual(codeIn(text, parseHtml), [
      '<!-- <a href="no"> -->',
      `'<a href="no">'`,
      "a{}",
      '&lt;a href="no"> ',
      "c",
      '<!-- <img src="no">',
    ]);
  });

  it("gives exact positions, whatever a link stands in and however lines end", () => {
    const link = fc.constantFrom(
      "[é😀](@)",
      '![a [b] c](<@> "t")',
      "[a](\n@\n)",
      "x <img\nsrc=@>",
      "[x]:\n@",
      "# [a](@)",
    );
    const sample = fc.constantFrom("`[a](no)`", "```\n[a](no)\n```", "<!--\n[a](no)\n-->", "\\[a](no)");
    const container = fc.constantFrom(["> ", "> "], ["- ", "  "], ["10. ", "    "], ["[^n]: ", "    "]);
    const block = fc.tuple(fc.oneof(link, sample), fc.array(container, { maxLength: 3 }));
    const newlines = fc.constantFrom("\n", "\r\n", "\r");
    fc.assert(
      fc.property(fc.array(block), newlines, fc.constantFrom("", "\uFEFF"), (blocks, newline, mark) => {
        const text =
          mark +
          blocks
            .map(([inner, containers]) =>
              containers.reduce((all, [first, rest]) => first + all.replaceAll("\n", `\n${rest}`), inner),
            )
            .join("\n\nText\n\n")
            .replaceAll("\n", newline);
        assert.deepEqual(
          parseMarkdown(text).destinations.map(({ start, end }) => [start, end]),
          [...text.matchAll(/@/g)].map(({ index }) => [index, index + 1]),
        );
      }),
      { seed: 11, numRuns: 300 },
    );
  });

  // Quadratic time on any of these would outlast the test.
  it("gets through hostile text, and finds the link after it", () => {
    const pieces = ["[", "]", "[a](", "[a](<", '[a](b "', "![[]()", "a <!--", "a <?", '<a b="', "*a _", "> ", "- "];
    for (const piece of [...pieces, "[a\n", "> a\n", "[^a]: ", "\\``", " ", "a|b\n", "<div a "]) {
      const text = `${piece.repeat(400_000 / piece.length)}\n\nEnd\n\n[end](end.md)`;
      assert.equal(found(text).at(-1), "link end.md", piece);
    }
  });
});
