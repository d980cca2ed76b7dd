import { STYLESHEET } from "./stylesheet";

const README = `# The Alder Quay Courier

The paper of a made-up harbour town, for trying Copydesk. Nothing here is real, so change whatever you like.

Copydesk knows you by git's email address, and here you start as the Editor. To act as the Reporter, run this in this
folder:

    git config user.name Reporter
    git config user.email reporter@example.org

| Name                 | Address                   | May                                                   |
| -------------------- | ------------------------- | ----------------------------------------------------- |
| Reporter             | reporter@example.org      | Write articles, edit their own, and submit them       |
| International editor | international@example.org | Edit and publish in International, or send to staff   |
| National editor      | national@example.org      | Edit and publish in National, or send to staff        |
| Culture editor       | culture@example.org       | Edit and publish in Culture, or send to staff         |
| Politics editor      | politics@example.org      | Edit and publish in Politics, or send to staff        |
| Editor               | editor@example.org        | As staff, edit anything and publish from staff review |
| Admin                | admin@example.org         | Do everything, even where there is no transition      |

The rules are in \`.copydesk/\`. \`git log --first-parent\` shows what was published when. With Hugo installed,
**Preview Live and Draft** shows a page as its readers would see it, once you have trusted the build command.
`;

const HUGO_CONFIG = `baseURL = "https://courier.example.org/"
title = "The Alder Quay Courier"

[taxonomies]
tag = "tags"
topic = "topics"

# Blocks, and the copies that "here only" makes, show inside the page that owns them and nowhere else.
[[cascade]]
_target = { path = "{/blocks,/blocks/**,/**--for--*}" }
_build = { render = "never", list = "never" }

[params]
motto = "News from the harbour, the hill and the town hall"
sections = ["politics", "national", "international", "culture"]
`;

const BASE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>{{ if not .IsHome }}{{ .Title }} · {{ end }}{{ site.Title }}</title>
    <link rel="stylesheet" href="{{ "style.css" | relURL }}">
  </head>
  <body>
    <header class="masthead">
      <div class="edition"><span>Alder Quay and the estuary</span><span>Since 1887</span></div>
      <a class="name" href="{{ site.Home.RelPermalink }}">{{ site.Title }}</a>
      <p>{{ site.Params.motto }}</p>
      <nav>
        {{- range site.Params.sections }}
        <a href="{{ site.Home.RelPermalink }}#{{ . }}">{{ humanize . }}</a>
        {{- end }}
      </nav>
    </header>
    <main>{{ block "main" . }}{{ end }}</main>
    <footer>
      {{- range where site.RegularPages "Section" "" }}
      <a href="{{ .RelPermalink }}">{{ .Title }}</a>
      {{- end }}
      {{- with site.GetPage "/bios" }}
      <a href="{{ .RelPermalink }}">Who we are</a>
      {{- end }}
    </footer>
  </body>
</html>
`;

const HOME = `{{ define "main" }}
{{- $news := where site.RegularPages "Section" "news" }}
<div class="lead">{{ range first 1 $news }}{{ partial "teaser.html" . }}{{ end }}</div>
{{- with site.Data.queues.picks }}
<section id="picks">
  <h2 class="label">Editor's picks</h2>
  <div class="teasers">
    {{- range . }}{{ with site.GetPage (strings.TrimPrefix "content" .) }}{{ partial "teaser.html" . }}{{ end }}{{ end }}
  </div>
</section>
{{- end }}
{{- range $section := site.Params.sections }}
<section id="{{ $section }}">
  <h2 class="label">{{ humanize $section }}</h2>
  <div class="teasers">
    {{- range after 1 $news }}
    {{- if hasPrefix (.Params.section | default "") $section }}{{ partial "teaser.html" . }}{{ end }}
    {{- end }}
  </div>
</section>
{{- end }}
{{ end }}
`;

const LIST = `{{ define "main" }}
<h1>{{ .Title }}</h1>
<div class="teasers">{{ range .Pages }}{{ partial "teaser.html" . }}{{ end }}</div>
{{ end }}
`;

const SINGLE = `{{ define "main" }}
<article class="story">
  {{- with .Params.section }}<p class="label">{{ path.Base . | humanize }}</p>{{ end }}
  <h1>{{ .Title }}</h1>
  {{- with .Params.summary }}<p class="summary">{{ . }}</p>{{ end }}
  {{- if eq .Section "news" }}
  <p class="byline"><span>By the {{ .Params.section | default "news" | path.Base | humanize }} desk</span> {{ partial "date.html" . }}</p>
  {{- end }}
  {{- with .Params.image }}<img class="picture" src="{{ . }}" alt="">{{ end }}
  <div class="text">{{ .Content }}</div>
  {{- with .Params.address }}<address>{{ . }}</address>{{ end }}
  {{- range .Params.blocks }}{{ partial "block.html" . }}{{ end }}
  {{- with .Params.office }}{{ partial "office.html" . }}{{ end }}
  <p class="tags">
    {{- range .GetTerms "topics" }}<a href="{{ .RelPermalink }}">{{ path.Base .Title | humanize }}</a> {{ end }}
    {{- range .GetTerms "tags" }}<a href="{{ .RelPermalink }}">{{ .Title }}</a> {{ end -}}
  </p>
</article>
{{- if eq .Section "news" }}
<section>
  <h2 class="label">Also in the Courier</h2>
  <div class="teasers">
    {{- range first 3 (where .CurrentSection.RegularPages "RelPermalink" "ne" .RelPermalink) }}{{ partial "teaser.html" . }}{{ end }}
  </div>
</section>
{{- end }}
{{ end }}
`;

const TEASER = `<article class="teaser">
  {{- with .Params.image }}<img src="{{ . }}" alt="">{{ end }}
  <h3><a href="{{ .RelPermalink }}">{{ .Title }}</a></h3>
  {{- with .Params.summary }}<p>{{ . }}</p>{{ end }}
  {{ partial "date.html" . }}
</article>
`;

const DATE = `{{ if not .Date.IsZero -}}
<time datetime="{{ .Date.Format "2006-01-02" }}">{{ .Date.Format "2 January 2006" }}</time>
{{- end }}
`;

const BLOCK = `{{ with site.GetPage (strings.TrimPrefix "content" .) }}
<aside class="{{ .Params.style }}">
  {{- with .Params.heading }}<h2 class="label">{{ . }}</h2>{{ end }}
  {{ .Content }}
  {{- range .Params.blocks }}{{ partial "block.html" . }}{{ end }}
</aside>
{{ end }}
`;

const OFFICE = `{{ with site.GetPage (strings.TrimPrefix "content" .) }}
<aside class="box">
  <h2 class="label">{{ .Title }}</h2>
  <address>{{ .Params.address }}</address>
  {{- if .Params.stepFree }}<p>There is step-free access.</p>{{ end }}
</aside>
{{ end }}
`;

/** All of the Hugo site but its content. */
export const SITE: Readonly<Record<string, string>> = {
  ".gitignore": "/public/\n/resources/\n/.hugo_build.lock\n",
  "README.md": README,
  "hugo.toml": HUGO_CONFIG,
  "layouts/index.html": HOME,
  "layouts/_default/baseof.html": BASE,
  "layouts/_default/list.html": LIST,
  "layouts/_default/single.html": SINGLE,
  "layouts/partials/block.html": BLOCK,
  "layouts/partials/date.html": DATE,
  "layouts/partials/office.html": OFFICE,
  "layouts/partials/teaser.html": TEASER,
  "static/style.css": STYLESHEET,
};
