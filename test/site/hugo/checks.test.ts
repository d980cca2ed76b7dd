import fc from "fast-check";
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { check } from "../../../src/desk/check/check";
import { readShortcodes } from "../../../src/site/hugo/shortcodes";
import { scratchFolder, writeFiles } from "../../support/git";
import { provideGenerator } from "../differential/build";
import { hugoSite, page, pinnedVersion } from "./support";

const A = "content/news/a.md";
const FILES = {
  "hugo.toml": 'baseURL = "https://example.org/"\n',
  "layouts/_default/single.html": "<main>{{ .Content }}</main>",
  "layouts/shortcodes/note.html": "{{ with .Inner }}{{ . }}{{ end }}",
  "layouts/shortcodes/ui/icon.html": "{{/* No .Inner here. */}}<i></i>",
  [A]: page("A"),
  "content/news/b.md": page("B", "tags: [go]"),
  "content/news/draft.md": page("Draft", "draft: true"),
  "content/news/parts/index.md": page("Parts", "headless: true"),
  "content/one/twin.md": page("Twin"),
  "content/two/twin.md": page("Twin"),
};

const BODIES = [
  ...[
    '"missing"',
    '"draft"',
    '"twin"',
    '"/one/twin"',
    '"parts"',
    '"/news"',
    '"/tags/go"',
    '"#top"',
    "/news/b",
    '"b',
  ].map((argument) => `{{< relref ${argument} >}}`),
  '{{< ref "b" lang="en" >}}',
  "{{< galery >}}",
  "```\n{{< galery >}}\n```",
  "{{</* galery */>}}",
  "{{</* galery >}}",
  "{{< note >}} open",
  "{{< note />}} {{% note %}}{{< note >}}nested{{< /note >}}{{% /note %}}",
  "{{< /note >}}",
  "{{< ui/icon a=1 b=`x\ny` >}}",
  "{{< ui/icon >}}{{< /ui/icon >}}",
  "{{< ui/icon “curly” >}}",
  "{{< ui/icon }}",
];

describe("publishing a page of a Hugo site", () => {
  it("is refused for just those shortcodes that Hugo fails on", async function () {
    this.timeout(240_000);
    const { env } = await provideGenerator("hugo");
    const [site, cwd] = [await hugoSite(FILES), scratchFolder()];
    const [said, judged]: string[][] = [[], []];
    for (const body of BODIES) {
      writeFiles(cwd, { ...FILES, [A]: page("A", "", body) });
      judged.push(
        `${body}: ${spawnSync("hugo", ["--renderToMemory"], { cwd, env }).status === 0 ? "builds" : "fails"}`,
      );
      const refusal = await site.publish(A, page("A", "", body)).then(
        () => undefined,
        (error) => error,
      );
      if (refusal) assert.match(`${refusal.code} ${refusal.message}`, /^invalid-content .*a\.md .*line [45]/);
      said.push(`${body}: ${refusal ? "fails" : "builds"}`);
    }
    assert.deepEqual(said, judged);
  });

  it("allows a shortcode that a theme may have, and a ref to nothing where that is only a warning", async () => {
    const site = await hugoSite({ ...FILES, "hugo.toml": 'theme = "elsewhere"\nrefLinksErrorLevel = "WARNING"\n' });
    await site.publish(A, page("A", "", '{{< gallery >}} {{< ref "missing" >}}'));
    assert.deepEqual(
      (await check(site.desk)).map(({ severity, message }) => [severity, /missing/.test(message)]),
      [["warning", true]],
    );
  });
});

describe("checking a Hugo site", () => {
  it("reports just the links that are dead in the built site", async () => {
    const links = [
      "/",
      "/news/",
      "/news/b/",
      "/news/B/",
      "/news/gone/",
      "../b/",
      "b/",
      "b.md",
      "/old/",
      "/news/draft/",
    ];
    links.push("/tags/go/", "/index.xml", "/logo.png", "/missing.png", "/nothing/", "/news/parts/");
    const site = await hugoSite({
      ...FILES,
      ...(await pinnedVersion()),
      "layouts/index.html": "Home",
      "static/logo.png": "logo",
      "content/c.md": page("C", "aliases: [/old/]"),
      [A]: page("A", "", `${links.map((link) => `[x](${link})`).join("\n")}\nNote[^1]\n\n[^1]: Ibid`),
    });
    const output = await site.build();
    const dead = output.deadLinks([output.pageAt("/news/a/")]).map(({ href }) => href);
    assert.deepEqual(
      (await check(site.desk)).map(({ line }) => links[line - 4] ?? line),
      dead,
    );
  });
});

describe("reading shortcodes", () => {
  it("finds every quoted value where it stands, among any text", () => {
    const value = fc.stringMatching(/^[a-z >}{<%/=.']{0,12}$/);
    const tag = fc.tuple(
      fc.stringMatching(/^[a-z }%<\n"]{0,12}$/),
      fc.constantFrom('"', "`"),
      fc.array(value),
      fc.boolean(),
    );
    const property = fc.property(fc.array(tag), (tags) => {
      const written = tags.map(([prose, quote, values, named]) => {
        const all = values.map((each, at) => `${named ? `k${at}=` : ""}${quote}${each}${quote}`);
        return `${prose}{{< name ${all.join(" ")}>}}`;
      });
      const text = written.join("");
      const { shortcodes, problems } = readShortcodes(text, 0);
      assert.deepEqual(problems, []);
      assert.deepEqual(
        shortcodes.map((each) => each.arguments.map(({ start, end }) => text.slice(start, end))),
        tags.map(([, , values]) => values),
      );
    });
    fc.assert(property, { seed: 1 });
  });
});
