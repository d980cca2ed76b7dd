import { posix } from "node:path";
import { differentialTest } from "../differential/differential";
import { marker, type Fixture } from "../differential/fixture";

const page = (name: string): string => `---\ntitle: Page ${name}\n---\n${marker(name)}\n`;
const inSite = (url: string): string => encodeURI(url.slice("/paper".length));
const postName = (path: string): string => path.replace("_posts/", "").replace(/\.md$/, "");

const JEKYLL: Fixture = {
  generator: "jekyll",
  command: (out) => ["jekyll", "build", "--disable-disk-cache", "--destination", out],
  base: "/paper/",
  files: {
    "_config.yml": `url: https://example.org
baseurl: /paper
plugins: [jekyll-redirect-from]
collections:
  guides: { output: true, permalink: /guide/:path/ }
defaults:
  - { scope: { path: "" }, values: { layout: default } }
`,
    "_layouts/default.html":
      '{% for item in site.data.navigation %}<a href="{{ item.url | relative_url }}">{{ item.name }}</a>{% endfor %}{{ content }}',
    "_data/navigation.yml": "- name: About\n  url: /about.html\n- { name: Start, url: /guide/start/ }\n",
    "_posts/2024-03-01-budget.md": page("budget"),
    "_posts/2024-03-02-ferry.md": page("ferry"),
    "sport/_posts/2024-03-03-regatta.md": page("regatta"),
    "_guides/start.md": page("start"),
    "about.md": page("about"),
  },
  paths: [
    (name) => `_posts/2024-04-01-${name}.md`,
    (name) => `_posts/local/2024-04-02-${name}.md`,
    (name) => `sport/_posts/2024-04-03-${name}.md`,
    (name) => `_posts/${name}.md`,
    (name) => `_guides/More Help/${name}.md`,
    (name) => `help/${name}.md`,
  ],
  links: [
    (text, to) => `[${text}]({% link ${to.path} %})`,
    (text, to) => (to.path.includes("_posts/") ? `[${text}]({% post_url ${postName(to.path)} %})` : undefined),
    (text, to) => `[${text}]({{ '${inSite(to.url)}' | relative_url }})`,
    (text, to) => `<a href="{{ site.url }}{{ site.baseurl }}${inSite(to.url)}#top">${text}</a>`,
    (text, to) => `[${text}](${encodeURI(to.url)})`,
    (text, to, from) =>
      from.url ? `[${text}](${encodeURI(posix.relative(posix.dirname(`${from.url}x`), to.url))})` : undefined,
  ],
  hiding: [{ published: false }, { draft: true }, { date: "2099-01-01" }],
  addressing: [
    (name) => ({ slug: `Slug ${name}` }),
    (name) => ({ permalink: `/own/${name}/` }),
    (name) => ({ categories: `Local ${name}` }),
  ],
  mistakes: ["{% if page.title %}", "{% link missing.md %}", "{% post_url 2024-01-01-x %}", "{{ page.title"],
  redirects: true,
};

describe("Jekyll", () => differentialTest("a blog with a collection", JEKYLL));
