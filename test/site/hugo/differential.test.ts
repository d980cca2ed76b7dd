import { posix } from "node:path";
import { differentialTest } from "../differential/differential";
import { marker, type Fixture } from "../differential/fixture";

const page = (name: string): string => `---\ntitle: Page ${name}\n---\n${marker(name)}\n`;
const inContent = (path: string): string => path.slice("content".length);
const logical = (path: string): string => inContent(path).replace(/(\/index)?\.md$/, "");
const menu = (name: string): string => `[[menus.main]]\nname = "${name}"\npageRef = "/news/${name}"\n`;
const LAYOUT = '{{ range site.Menus.main }}<a href="{{ .URL }}">{{ .Name }}</a>{{ end }}{{ .Content }}';

const HUGO: Fixture = {
  generator: "hugo",
  command: (out) => ["hugo", "--destination", out],
  base: "/paper/",
  files: {
    "hugo.toml": `baseURL = "https://example.org/paper/"
disableKinds = ["RSS", "sitemap"]
[markup.goldmark.renderer]
unsafe = true
[permalinks]
blog = "/:year/:slug/"
${menu("budget")}${menu("ferry")}`,
    "layouts/_default/single.html": LAYOUT,
    "layouts/_default/list.html": LAYOUT,
    "content/news/budget.md": page("budget"),
    "content/news/ferry.md": page("ferry"),
    "content/news/harbour/index.md": page("harbour"),
    "content/blog/hello.md": page("hello"),
    "content/about.md": page("about"),
  },
  fields: { date: "2024-03-01" },
  paths: [
    (name) => `content/news/${name}.md`,
    (name) => `content/news/Local News/${name}.md`,
    (name) => `content/news/${name}/index.md`,
    (name) => `content/blog/${name}.md`,
    (name) => `content/${name}.md`,
  ],
  links: [
    (text, to) => `[${text}]({{< ref "${inContent(to.path)}" >}})`,
    (text, to) => `[${text}]({{< relref "${posix.basename(logical(to.path))}" >}})`,
    (text, to) => `[${text}]({{% relref path="${logical(to.path)}#top" %}})`,
    (text, to, from) => `[${text}]({{< relref \`${posix.relative(posix.dirname(from.path), to.path)}\` >}})`,
    (text, to) => `[${text}](${to.url})`,
    (text, to) => `<a href="https://example.org${to.url}">${text}</a>`,
    (text, to, from) => (from.url ? `[${text}](${posix.relative(from.url, to.url)}/)` : undefined),
  ],
  hiding: [{ draft: "true" }, { publishDate: "2099-01-01" }, { expiryDate: "2001-01-01" }, { draft: true }],
  addressing: [(name) => ({ slug: `Slug ${name}` }), (name) => ({ url: `/own/${name}/` })],
  mistakes: ['{{< relref "missing" >}}', "{{< galery >}}", '{{< relref "budget"', "{{< highlight go >}}"],
  redirects: true,
  steps: 12,
};

describe("Hugo", () => differentialTest("a site under a base path", HUGO));
