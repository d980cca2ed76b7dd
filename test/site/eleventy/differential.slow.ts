import { posix } from "node:path";
import { differentialTest } from "../differential/differential";
import { marker, type Fixture } from "../differential/fixture";

const page = (name: string): string => `---\ntitle: Page ${name}\n---\n${marker(name)}\n`;
const inInput = (path: string): string => path.slice("src/".length);

const ELEVENTY: Fixture = {
  generator: "eleventy",
  command: (out) => ["eleventy", "--quiet", `--output=${out}`],
  files: {
    "package.json": '{ "type": "module", "devDependencies": { "@11ty/eleventy": "^3.1.0" } }\n',
    "eleventy.config.js": `import { InputPathToUrlTransformPlugin } from "@11ty/eleventy";
export default function (config) {
  config.addPlugin(InputPathToUrlTransformPlugin);
  config.addPassthroughCopy({ public: "/" });
  config.addPairedShortcode("note", (text) => text);
  config.addPreprocessor("drafts", "*", (data) => {
    if (data.draft) return false;
  });
  return { dir: { input: "src" } };
}
`,
    "public/_redirects": "# Former addresses\n",
    "src/src.json": '{ "layout": "page.njk" }\n',
    "src/_data/menu.json": '[\n  { "url": "/news/budget/" },\n  { "url": "/about/" }\n]\n',
    "src/_includes/page.njk":
      '{% for item in menu %}<a href="{{ item.url }}">Menu</a>{% endfor %}{{ content | safe }}\n',
    "src/blog/blog.json": '{ "permalink": "/posts/{{ page.fileSlug }}/" }\n',
    "src/blog/2024-03-01-hello.md": page("hello"),
    "src/news/budget.md": page("budget"),
    "src/news/ferry.md": page("ferry"),
    "src/news/harbour/index.md": page("harbour"),
    "src/about.md": page("about"),
  },
  paths: [
    (name) => `src/news/${name}.md`,
    (name) => `src/news/Local News/${name}.md`,
    (name) => `src/news/${name}/${name}.md`,
    (name) => `src/blog/2024-05-06-${name}.md`,
    (name) => `src/${name}.md`,
  ],
  links: [
    (text, to) => `[${text}](${encodeURI(to.url)})`,
    (text, to) => `<a href="{{ '${to.url}' | url }}">${text}</a>`,
    (text, to) => `<a href="{{ '${inInput(to.path)}' | inputPathToUrl }}">${text}</a>`,
    (text, to) => `[${text}](/${encodeURI(inInput(to.path))}#top)`,
    (text, to, from) => `[${text}](${encodeURI(posix.relative(posix.dirname(from.path), to.path))})`,
    (text, to, from) => (from.url ? `[${text}](${encodeURI(posix.relative(from.url, to.url))}/)` : undefined),
  ],
  hiding: [{ draft: "yes" }, { permalink: false }, { published: false }],
  addressing: [(name) => ({ permalink: `/own/${name}/` }), (name) => ({ permalink: `${name}.html` })],
  mistakes: ['{% include "missing" %}', "{% galery %}", "{% note %}", "{{ 'gone.md' | inputPathToUrl }}", "{{ title"],
  redirects: true,
};

describe("Eleventy", () => differentialTest("a site with directory data", ELEVENTY));
