import fc from "fast-check";
import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { save } from "../../../src/desk/items/save";
import { rebaseHtml } from "../../../src/desk/preview/rebase-links";
import { PreviewServer } from "../../../src/desk/preview/server";
import { previewSite } from "../../../src/desk/preview/site-preview";
import { builtSite, HUGO_FILES } from "../../support/built-site";
import { scratchFolder, writeFiles } from "../../support/git";
import { BUDGET } from "../../support/site";

const LAYOUT = `<link rel="stylesheet" href="{{ "style.css" | absURL }}" integrity="sha256-x">
<a id="own" href="{{ "news/ferry/" | relURL }}">Ferry</a> <a href="https://other.example/paper/news/ferry/">Theirs</a>{{ .Content }}`;

describe("the preview of the built site", () => {
  let built;
  const servers = [];

  /** Stands where a browser, or a proxy that takes its own folder off the path, would. */
  async function serve(outside: (local: string) => string) {
    let port;
    const server = await PreviewServer.start(async (local) => {
      port = new URL(local).port;
      return outside(local);
    });
    servers.push(server);
    server.show("live", built.sites.live);
    server.show("draft", built.sites.draft);
    const request = async (host, path) => {
      const response = await new Promise<import("node:http").IncomingMessage>((resolve, reject) =>
        get({ host: "127.0.0.1", port, path, headers: { host } }, resolve).on("error", reject),
      );
      return { status: response.statusCode, headers: response.headers, body: await text(response) };
    };
    const open = (address, base?) => {
      const { host, pathname } = new URL(address, base);
      return request(host, pathname.replace(/^\/proxy\/1/, ""));
    };
    return { server, request, open, port };
  }

  before(async () => {
    const files = {
      "hugo.toml": HUGO_FILES["hugo.toml"].replace("example.org/", "example.org/paper/"),
      "layouts/_default/single.html": LAYOUT,
      "static/style.css": "body { background: url(/paper/dot.svg) }",
      "static/dot.svg": "<svg/>",
    };
    const site = await builtSite({ command: "hugo --minify", files });
    await save(site.desk, { path: BUDGET, content: "---\ntitle: Budget\ndate: 2999-01-01\n---\nEmbargoed é.\n" });
    built = await previewSite(site.desk, [BUDGET]);
  });
  after(() => servers.forEach((server) => server.close()));

  for (const [how, outside] of [
    ["straight from the port", (local) => local],
    ["through a proxy's folder", () => "https://editor.example/proxy/1/"],
  ] as const) {
    it(`gives a future page, the live one, and their links and assets under a base path, ${how}`, async () => {
      const { server, open } = await serve(outside);
      const [{ live, draft }] = built.pages;
      assert.deepEqual([draft.url, /would not show/.test(draft.remark)], ["/paper/news/budget/", true]);
      assert.match((await open(server.urlOf("live", live.url))).body, /Middle/);
      const address = server.urlOf("draft", draft.url);
      const { body, headers } = await open(address);
      assert.match(body, /Embargoed é/);
      assert.doesNotMatch(body, /integrity/);
      const [sheet, own, theirs] = [...body.matchAll(/href="?([^"\s>]+)/g)].map(([, href]) => href);
      assert.equal(theirs, "https://other.example/paper/news/ferry/");
      assert.match((await open(own, address)).body, /Middle/);
      const [, dot] = /url\((.*?)\)/.exec((await open(sheet, address)).body);
      assert.equal((await open(dot, address)).headers["content-type"], "image/svg+xml");
      assert.equal(new URL((await open(address.slice(0, -1))).headers.location, address.slice(0, -1)).href, address);
      assert.equal(/script-src 'none'/.test(String(headers["content-security-policy"])), how.includes("proxy"));
    });

    it(`gives nothing without the secret, to another host, or from outside the folder, ${how}`, async () => {
      const { server, request, port } = await serve(outside);
      const { host, pathname } = new URL(server.urlOf("draft", "/"));
      const root = pathname.replace(/^\/proxy\/1/, "");
      assert.equal((await request(host, `${root}paper/style.css`)).status, 200);
      assert.equal((await request(`127.0.0.1:${port}`, "/paper/style.css")).status, 403);
      assert.equal((await request("other.example", `${root}paper/style.css`)).status, 403);

      const [elsewhere, name] = [scratchFolder(), `link-${port}`];
      writeFiles(elsewhere, { "private.txt": "Private" });
      symlinkSync(elsewhere, join(built.sites.draft.folder, name));
      for (const path of [
        `${name}/private.txt`,
        "../build.json",
        "%2e%2e%2fbuild.json",
        "paper/../build.json",
        "%00",
        "%",
      ])
        assert.equal((await request(host, root + path)).status, 404, path);
    });
  }

  it("changes nothing in a page that holds no address of the site", () => {
    const bits = [
      "<a href=x>",
      "<style>",
      "</style>",
      "<script>",
      "</script>",
      "<!--",
      "-->",
      "<p",
      ">",
      '"',
      "é",
      " /a ",
    ];
    const pages = fc.array(fc.constantFrom(...bits)).map((parts) => parts.join(""));
    fc.assert(
      fc.property(pages, (html) => rebaseHtml(html, { hosts: ["example.org"], prefix: "/p" }) === html),
      { seed: 1 },
    );
  });
});
