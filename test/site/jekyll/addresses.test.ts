import type { Build } from "../differential/build";
import { BuiltSite } from "../differential/built-site";

const JEKYLL: Build = { generator: "jekyll", command: (out) => ["jekyll", "build", "--disable-disk-cache", "-d", out] };
const page = (front = "", body = ""): string => `---\n${front}${front && "\n"}---\nMARK\n\n${body}`;
const lines = (...each: string[]): string => each.join("\n\n");

describe("Jekyll, under a base path and far from UTC", () => {
  let site: BuiltSite;
  before(async function () {
    this.timeout(300_000);
    const files = {
      "_config.yml": `url: https://example.org
baseurl: /paper
timezone: America/New_York
plugins: [jekyll-redirect-from]
include: [_pages, _lone.md]
exclude: [notes, "*.secret.md", internal/]
collections:
  guides: { output: true }
  recipes: { output: true, permalink: "/food/:slugified_categories/:name/:slug/:title/" }
  days: { output: true, permalink: "/:w_year/:week/:w_day/:y_day/:short_day/:long_month/:i_day/:hour/:short_year/" }
  staff:
defaults:
  - { scope: { path: "_posts/special" }, values: { permalink: "/special/:slug.html", categories: extra } }
  - { scope: { path: "", type: posts }, values: { category: all } }
  - { scope: { path: "_guides/*/old.md" }, values: { published: false } }
  - { scope: { path: "quiet" }, values: { published: false, permalink: "/q/:basename/" } }
`,
      "_includes/note.html": "A note.",
      "_posts/2024-03-01-plain.md": page(),
      "_posts/2024-3-2-Odd Name, Café!.markdown": page("categories: Local News"),
      "_posts/2024-03-03-bare.md": "MARK\n",
      "_posts/2024-03-04-utc.md": page("date: 2024-03-04 02:00:00"),
      "_posts/2024-03-04-quoted.md": page('date: "2024-03-04 02:00:00"'),
      "_posts/2024-03-04-short.md": page("date: 2024-03-04 02:00"),
      "_posts/2024-03-04-offset.md": page("date: 2024-07-04 05:30:00 +0200\nslug: Other Slug"),
      "_posts/2024-03-04-words.md": page("date: June 5, 2024\ncategory: Two Words\ncategories: [first]"),
      "_posts/special/2024-03-05-Deep.md": page("redirect_from: /former/"),
      "_posts/2024-03-06-draft.md": page("draft: true"),
      "_posts/2024-03-06-off.md": page("published: false"),
      "_posts/2024-03-06-no.md": page("published: no"),
      "_posts/2024-03-06-empty.md": page("published:"),
      "_posts/2024-03-06-text.md": page('published: "false"'),
      "_posts/2024-03-06-word.md": page('published: "no"'),
      "_posts/2099-01-01-future.md": page(),
      "_posts/undated.md": page(),
      "_posts/_old/2024-01-01-old.md": page(),
      "_drafts/idea.md": page(),
      "sport/Water/_posts/2024-03-07-swim.html": page("title: Swim"),
      "_guides/Start Here.md": page(),
      "_guides/deep/index.md": page(),
      "_guides/deep/old.md": page(),
      "_guides/_part.md": page(),
      "_guides/later.md": page("date: 2099-01-01"),
      "_guides/map.png": "picture",
      "_recipes/2024-01-01-Pea_Soup.md": page("categories: [Hot Food]"),
      "_days/eve.md": page("date: 2024-12-30 15:00"),
      "_staff/editor.md": page(),
      "_unlisted/page.md": page(),
      "_pages/contact.md": page("permalink: /write to us/"),
      "_lone.md": page(),
      "about.md": page("title: About"),
      "team/index.html": page("permalink: /people"),
      "quiet/room.md": page(),
      "bare.md": "MARK\n",
      "notes-2024.md": page(),
      "a/plan.secret.md": page(),
      "internal/plan.md": page(),
      "internals.md": page(),
      "assets/dot.png": "picture",
      "assets/main.scss": "---\n---\na { color: red }\n",
      "help/links.md": page(
        "title: Links",
        lines(
          "[LINK]({% post_url 2024-03-01-plain %})",
          "[LINK]({% post_url special/2024-03-05-Deep %})",
          "[LINK]({% post_url 2024-03-05-Deep %})",
          "[LINK]({%- post_url /sport/Water/2024-03-07-swim -%})",
          "[LINK]({% link _guides/Start Here.md %})",
          "[LINK]({% link _guides/map.png %})",
          "[LINK]({% link /assets/dot.png %})",
          "[LINK]({% link about.md %}#top)",
          "[LINK]({{ '/about.html' | relative_url }})",
          '[LINK]({{ "assets/main.css" | absolute_url }})',
          "[LINK]({{ site.baseurl }}/people)",
          "[LINK]({{ site.url }}{{ site.baseurl }}/former/)",
          "[LINK]({{ site.url }}/about.html)",
          "[LINK](https://example.org/paper/write%20to%20us/)",
          "[LINK](../guides/Start Here.html)",
          "[LINK](../bare.md)",
          "[LINK](/about.html)",
          "[LINK](/paper/all/2099/01/01/future.html)",
          '<div markdown="1">\n[LINK](../about.html)\n</div>',
          "A note.[^1]\n\n[^1]: First.\n\n    [LINK](../about.html)",
          "Code:\n\n    [LINK](../about.html)",
          "{% comment %}[LINK]({% link missing.md %}){% endcomment %}",
          "{% highlight text %}\n[LINK](../about.html)\n{% endhighlight %}",
          "{% raw %}`[LINK]({% link missing.md %})`{% endraw %}",
        ),
      ),
    };
    site = await BuiltSite.of(files, { ...JEKYLL, base: "/paper/" });
  });

  it("shows each page where Copydesk says, and no other", () => site.assertAddresses());
  it("leads each link where Copydesk says", () => site.assertLinks("help/links.md"));
});

describe("Jekyll, with other folders and the plug-ins of GitHub Pages", () => {
  let site: BuiltSite;
  before(async function () {
    this.timeout(300_000);
    const files = {
      "_config.yml": `source: web
collections_dir: content
permalink: pretty
future: true
plugins: [jekyll-relative-links, jekyll-optional-front-matter, jekyll-readme-index]
collections: { guides: { output: true } }
defaults:
  - { scope: { path: content/_guides/raw }, values: { render_with_liquid: false, permalink: /raw/:name } }
`,
      "outside.md": page(),
      "web/content/_posts/2099-01-01-future.md": page(),
      "web/content/news/_posts/2024-01-01-news.md": page(),
      "web/_posts/2024-01-01-astray.md": page(),
      "web/content/_guides/start.md": page(),
      "web/content/_guides/raw/Tags.md": page("", "{% if"),
      "web/bare.md": "MARK\n",
      "web/CONTRIBUTING.md": "MARK\n",
      "web/tools/README.md": "MARK\n",
      "web/help/README.md": "MARK\n",
      "web/help/index.md": page(
        "",
        lines(
          "[LINK](../bare.md#top)",
          "[LINK](/bare.md)",
          "[LINK](../tools/)",
          "[LINK](../missing.md)",
          '<a href="../news.md">LINK</a>',
          "[LINK]({% link _guides/start.md %})",
          "[LINK]({% post_url news/2024-01-01-news %})",
        ),
      ),
      "web/news.md": page(),
    };
    site = await BuiltSite.of(files, JEKYLL);
  });

  it("shows each page where Copydesk says, and no other", () => site.assertAddresses());
  it("leads each link where Copydesk says", () => site.assertLinks("web/help/index.md"));
});
