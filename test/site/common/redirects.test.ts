import assert from "node:assert/strict";
import { RedirectsFile, scanRedirects } from "../../../src/site/common/redirects";
import type { SiteTree } from "../../../src/site/model/site";

const TEXT =
  "# Old\r\n/a /b/ 301\r\n/caf%C3%A9 /b#top\r\n/app /b 200\r\n/c https://example.com/b\r\n/blog/* /b 301\r\n";
const tree = { text: async (path) => (path === "public/_redirects" ? TEXT : undefined) } as SiteTree;

describe("a _redirects file", () => {
  it("gives a page the fixed addresses that redirect to it", async () => {
    const file = await RedirectsFile.read(tree, "static/_redirects", "public/_redirects");
    assert.deepEqual(file?.leadingTo("/b/"), ["/a", "/café"]);
  });

  it("drops ended redirects, and puts new ones above the wildcards", async () => {
    const file = await RedirectsFile.read(tree, "public/_redirects");
    const text = TEXT.replace("/a /b/ 301\r\n", "").replace("/blog", "/two%20words /b/ 301\r\n/blog");
    const edits = file?.set({ path: "b.md", fields: {}, url: "/b/" }, ["/café", "/two words"]);
    assert.deepEqual(edits, [{ path: "public/_redirects", text }]);
  });

  it("points at each target, with the whole line as its entry", () => {
    const found = scanRedirects(TEXT).pointers.map(({ start, target, entry }) => [
      TEXT.slice(start, start! + target.length),
      TEXT.slice(entry!.start, entry!.end),
    ]);
    assert.deepEqual(found, [
      ["/b/", "/a /b/ 301\r\n"],
      ["/b", "/caf%C3%A9 /b#top\r\n"],
    ]);
  });
});
