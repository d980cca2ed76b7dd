import { marker } from "../differential/fixture";

export const page = (name: string, front = "", body = ""): string =>
  `---\ntitle: Page ${name}\n${front}---\n${marker(name)}\n${body && `\n${body}\n`}`;

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>\n';

export const command = (out: string): string[] => ["vitepress", "build", "--outDir", out];

export const RICH_SITE: Record<string, string> = {
  "site/.vitepress/config.mts": `import { defineConfig } from "vitepress";
import { sidebar } from "./sidebar";
export default defineConfig({
  base: "/paper/",
  srcDir: "src",
  srcExclude: ["parts/**", "**/TODO.md"],
  rewrites: { "packages/:name/docs/:rest*": ":name/:rest*" },
  ignoreDeadLinks: [/^\\/elsewhere\\//],
  themeConfig: { nav: [{ text: "Set-up", link: "/guide/setup" }], sidebar: sidebar() },
  locales: { root: { label: "English" }, fr: { label: "Français", themeConfig: { nav: [{ text: "A", link: "guide/setup.md" }] } } },
});
`,
  "site/.vitepress/sidebar.ts": `export function sidebar() {
  return {
    "/guide/": {
      base: "/guide/",
      items: [
        { text: "Set-up", link: "setup" }, // keep
        { text: "Alone", link: "alone" },
        { text: "Kit", base: "/kit/", items: [{ text: "Use", link: "use" }] },
      ],
    },
  };
}
`,
  "site/src/index.md": page("home", "layout: home\nhero:\n  actions:\n    - text: Start\n      link: guide/setup\n"),
  "site/src/fr/index.md": page("french"),
  "site/src/guide/index.md": page(
    "guide",
    "next:\n  text: Next\n  link: /guide/setup\n",
    `[A](./setup.md#top) [B](setup) [C](/guide/setup.html) <a href="/paper/guide/setup.html">D</a> [Home](../)

::: tip
[Kit](/kit/use) [Plain](/plain.html)
:::

\`[Code](./setup.md)\``,
  ),
  "site/src/guide/setup.md": page(
    "setup",
    "",
    `<script setup>
import { size } from "./size.js";
</script>

{{ size }} ![Dot](./dot.svg) ![Logo](/logo.svg) [Guide](./)

<!--@include: ../parts/note.md{1,}-->

<<< ./size.js{1} [Size]

<<< @/guide/size.js

\`\`\`md
<<< ./sample.js
<!--@include: ./sample.md-->
\`\`\``,
  ),
  "site/src/guide/alone.md": page("alone"),
  "site/src/guide/Two words.md": page("words", "draft: true\n"),
  "site/src/guide/TODO.md": page("todo"),
  "site/src/guide/size.js": "export const size = 1;\n",
  "site/src/guide/dot.svg": PICTURE,
  "site/src/parts/note.md": "A note.\n",
  "site/src/packages/kit/docs/use.md": page("use", "", "[Set-up](../guide/setup.md)"),
  "site/src/public/logo.svg": PICTURE,
  "site/src/public/plain.html": "<p>Plain</p>\n",
  "site/src/public/_redirects": "/paper/install /paper/guide/setup.html\n",
};
