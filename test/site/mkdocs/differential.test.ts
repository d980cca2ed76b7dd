import { posix } from "node:path";
import { differentialTest } from "../differential/differential";
import { marker, type Fixture, type Place } from "../differential/fixture";

const page = (name: string): string => `# Page ${name}\n\n${marker(name)}\n`;
const way = (to: Place, from: Place): string => posix.relative(posix.dirname(from.path), to.path);

const MKDOCS: Fixture = {
  generator: "mkdocs",
  command: (out) => ["mkdocs", "build", "--strict", "--site-dir", out],
  base: "/manual/",
  files: {
    "mkdocs.yml": `site_name: Manual
site_url: https://example.org/manual/
theme: { name: null, custom_dir: theme }
markdown_extensions: [admonition]
plugins:
  - redirects
nav:
  - about.md
  - Guides: # for newcomers
      - Start: "guide/start.md"
      - Deeper:
          - guide/ferry.md
  - More: [budget.md, { Harbour: harbour/index.md }]
`,
    "theme/main.html":
      '{% for each in nav.pages %}<a href="{{ each.url | url }}">page</a>{% endfor %}{{ page.content }}',
    "docs/about.md": page("about"),
    "docs/budget.md": page("budget"),
    "docs/guide/start.md": page("start"),
    "docs/guide/ferry.md": page("ferry"),
    "docs/harbour/index.md": page("harbour"),
  },
  paths: [
    (name) => `docs/${name}.md`,
    (name) => `docs/guide/${name}.md`,
    (name) => `docs/Local News, Sport/${name}.md`,
    (name) => `docs/${name}/README.md`,
    (name) => `docs/guide/${name}/index.md`,
  ],
  links: [
    (text, to, from) => `[${text}](${way(to, from)})`,
    (text, to, from) => `!!! note\n\n    [${text}](${encodeURI(way(to, from))}#top)`,
    (text, to) => `[${text}](${encodeURI(to.url)})`,
    (text, to, from) => (from.url ? `<a href="${posix.relative(from.url, to.url)}/">${text}</a>` : undefined),
  ],
  hiding: [{ draft: true }, { published: false }],
  mistakes: ["[Gone](missing.md)", "![Gone](missing.png)"],
  redirects: true,
};

describe("MkDocs", () => differentialTest("a manual with a nested navigation", MKDOCS));
