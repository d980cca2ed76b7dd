import assert from "node:assert/strict";
import { check } from "../../../src/desk/check/check";
import { move } from "../../../src/desk/items/move";
import { assertRefused, makeSite, moveTo, page } from "../../support/site";

const GUESSED = 'format: 2\nlive: main\ntypes:\n  page: { files: ["**/*.md"], workflow: editorial }\n';
const PLAIN = `${GUESSED}site: { generator: plain }\n`;
const [A, B] = ["content/news/a.md", "content/news/b.md"];
const links = (...targets: string[]): string => page("A", targets.map((target) => `[x](${target})\n`).join(""));

describe("A site whose generator is not known", () => {
  const cases = [
    {
      name: "a page that moves",
      from: B,
      to: "content/local/c.md",
      before: ["/news/b/", "/news/b#top", "/news/b.html", "../b/", "b", "b.md", "{{ site.baseurl }}/news/b/"],
      after: [
        "/local/c/",
        "/local/c#top",
        "/local/c.html",
        "../../local/c/",
        "../local/c",
        "../local/c.md",
        "{{ site.baseurl }}/local/c/",
      ],
    },
    {
      name: "a page, from one that moves",
      from: A,
      to: "content/news/deep/a.md",
      before: ["../b/"],
      after: ["../../b/"],
    },
    {
      name: "a page of the docs",
      from: "docs/b.md",
      to: "docs/c.md",
      before: ["/docs/b", "/b"],
      after: ["/docs/c", "/c"],
    },
  ];
  for (const { name, from, to, before, after } of cases) {
    it(`mends addresses that lead to ${name}, as a site without "site" does`, async () => {
      for (const config of [GUESSED, PLAIN]) {
        const site = await makeSite({
          config,
          files: { [A]: links(...before), [B]: page("B"), "docs/b.md": page("B") },
        });
        await move(site.desk, { path: from, to });
        await moveTo(site.desk, from, "published");
        assert.equal(await site.text(from === A ? to : A, "live"), links(...after));
      }
    });
  }

  it("claims no address and raises no alarm over one, but knows who uses a page", async () => {
    const files = { [A]: links("/news/b/", "/made/by/a/script/", "/feed.md", "gone.md"), [B]: page("B") };
    const site = await makeSite({ config: PLAIN, files });
    assert.equal((await site.item(B)).url, null);
    assert.deepEqual(
      (await check(site.desk)).map(({ path, line }) => [path, line]),
      [[A, 7]],
    );
    await assertRefused(site, moveTo(site.desk, B, "archived"), "in-use", /news\/a\.md/);
  });
});
