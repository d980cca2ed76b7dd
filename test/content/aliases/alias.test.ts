import fc from "fast-check";
import assert from "node:assert/strict";
import { cleanToken, comesFrom, fillPattern, numbered, tidyAlias } from "../../../src/content/aliases/alias";
import { redirectTarget, updateRedirects } from "../../../src/content/aliases/redirects-file";
import { aliasFault, DEFAULT_ALIAS_SETTINGS as USUAL } from "../../../src/rules/schema/aliases";

describe("the text of an alias", () => {
  for (const [text, alias, settings] of [
    ["this thing with that thing", "thing-thing"],
    ["this with that", "this-with-that"],
    ["ľščťžýáíéňô", "lsctzyaieno"],
    ["soft\u00adhyphen", "softhyphen"],
    ['This <span class="text">text</span> has <br />HTML &amp; caf&eacute;s', "text-has-html-cafes"],
    ["&lt;b&gt;Bold&lt;/b&gt; 1/2", "bold-1-2"],
    ["東京 2024", "東京-2024"],
    ["Der Bär in town", "bär_in", { separator: "_", transliterate: false, ignoreWords: ["DER"], maxTokenLength: 9 }],
  ] as const) {
    it(`${JSON.stringify(text)} becomes ${alias}`, () =>
      assert.equal(cleanToken(text, { ...USUAL, ...settings }), alias));
  }

  it("has one slash between parts, also where a token is empty", () => {
    assert.equal(tidyAlias("one//two///three"), "/one/two/three");
    assert.equal(
      fillPattern("one//two///three", () => [], USUAL),
      "/one/two/three",
    );
    assert.equal(
      fillPattern("[year]/[day]-[title]/", (token) => (token === "title" ? ["X"] : []), USUAL),
      "/x/",
    );
  });

  it("is cut at a word, to 100 characters a token and 150 in all, with room for a suffix", () => {
    const long = "word ".repeat(60);
    const words = (count) => Array(count).fill("word").join("-");
    assert.equal(cleanToken(long, USUAL), words(20));
    const alias = fillPattern("[title]/[title]", () => [long], USUAL)!;
    assert.equal(alias, `/${words(20)}/${words(10)}`);
    assert.equal(numbered(alias, 0, USUAL), `/${words(20)}/${words(9)}-0`);
    assert.equal(numbered("/a/b.html", 1, USUAL), "/a/b-1.html");
  });

  it("is a valid address within the limit, whatever the title", () => {
    const settings = { ...USUAL, maxLength: 20 };
    const check = fc.property(fc.string({ unit: "grapheme", maxLength: 60 }), fc.nat(200), (title, number) => {
      const base = fillPattern("news/[title]", () => [`x${title}`], settings) ?? "/x";
      const alias = numbered(base, number, settings);
      return !aliasFault(alias) && [...alias].length <= 20 && comesFrom(alias, base, settings);
    });
    fc.assert(check, { seed: 4 });
  });
});

describe("a _redirects file", () => {
  it("keeps comments and line ends, and takes a new rule above its wildcards", () => {
    const text = "# Ours\r\n/older   /old  302\r\n/app /old 200\r\n/* /404.html 404";
    const after = "# Ours\r\n/older   /new  302\r\n/app /old 200\r\n/old /new 301\r\n/* /404.html 404";
    assert.equal(updateRedirects(text, "/old", "/new", true), after);
  });

  it("leads every former address straight to the present one, after any changes", () => {
    const check = fc.property(fc.array(fc.constantFrom("/a", "/b", "/c", "/d")), (steps) => {
      let [text, at] = ["", "/a"];
      for (const next of steps) if (next !== at) [text, at] = [updateRedirects(text, at, next, true), next];
      return ["/a", ...steps].every((address) => redirectTarget(text, address) === (address === at ? undefined : at));
    });
    fc.assert(check, { seed: 4 });
  });
});
