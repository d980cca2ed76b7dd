import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { readLiquid } from "../../../src/site/common/liquid";
import { liquidLinks } from "../../../src/site/common/liquid-links";
import { parseBody } from "../../../src/site/common/pointers";

function links(text: string): string[] {
  const liquid = readLiquid(text, 0, "ruby");
  return liquidLinks(text, liquid, parseBody("a.md", text, liquid.spans).destinations).map((pointer) => {
    assert.ok(text.startsWith(pointer.target, pointer.start));
    return `${pointer.suspected ? "suspected " : ""}${pointer.options?.base ? "base " : ""}${pointer.target}`;
  });
}

describe("Liquid", () => {
  it("finds a fault in exactly the texts that Jekyll's Liquid refuses", () => {
    const piece = fc.constantFrom(
      ...["{% if a %}", "{%- endif -%}", "{% for a in b %}", "{% endfor %}", "{% raw %}", "{% endraw %}"],
      ...["{% comment %}x{% endcomment %}", "{{ a }}", "{{ a } ", "text\n", "{% assign a = 1 %}"],
    );
    const texts = fc.sample(fc.array(piece, { maxLength: 5 }), { seed: 1, numRuns: 600 }).map((each) => each.join(""));
    const script = "puts JSON.parse(STDIN.read).map { |t| (Liquid::Template.parse(t) && false) rescue true }.to_json";
    const answer = execFileSync("ruby", ["-rjson", "-rliquid", "-e", script], { input: JSON.stringify(texts) });
    const refused = JSON.parse(answer.toString()) as boolean[];
    texts.forEach((text, index) => assert.equal(readLiquid(text, 0, "ruby").problems.length > 0, refused[index], text));
  });

  it("points at the block that is left open", () => {
    const [problem] = readLiquid("{% for a in b %}{% if a %}{% endfor %}", 0, "ruby").problems;
    assert.equal(problem?.start, 16);
    assert.match(problem.message, /endif/);
  });

  it("lets liquidjs have braces in an output's text", () => {
    assert.deepEqual(readLiquid('{{ "}" }}', 0, "liquidjs").problems, []);
    assert.equal(readLiquid('{{ "}" }}', 0, "ruby").problems.length, 1);
  });

  it("reads the links that are built with filters and the site's address", () => {
    assert.deepEqual(links("[a]({{ '/a#top' | relative_url }}) {{ '/b' | prepend: site.baseurl }}"), [
      "base /a",
      "base /b",
    ]);
    assert.deepEqual(links('[a]({{ site.url }}{{ site.baseurl }}/a) <a href="{{site.url}}/b">'), ["base /a", "/b"]);
  });

  it("only suspects an address that is put together, and a file name in another tag", () => {
    assert.deepEqual(links("[a]({{ '/tags/' | relative_url }}{{ page.tag }}) {% picture 'a.png' %}"), [
      "suspected a.png",
    ]);
  });

  it("leaves raw, comment and highlight blocks alone", () => {
    const blocks = ["raw", "comment", "highlight"].map((name) => `{% ${name} %}\n\n[a](/${name})\n\n{% end${name} %}`);
    assert.deepEqual(links(`${blocks.join("\n\n")}\n\n[b](/b)`), ["suspected /raw", "/b"]);
  });
});
