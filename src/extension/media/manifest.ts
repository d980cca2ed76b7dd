import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { IN_DRAFT_EDITOR, SITE_READY } from "../shell/contributions/menus";

export const manifest = {
  commands: {
    insertImage: {
      title: "Insert Image…",
      palette: IN_DRAFT_EDITOR,
      menus: [{ menu: "editor/context", group: "1_modification@9", when: `${IN_DRAFT_EDITOR} && !editorReadonly` }],
    },
  },
  views: {
    files: {
      name: "Files",
      order: 90,
      when: SITE_READY,
      icon: "$(file-media)",
      visibility: "collapsed",
      initialSize: 1,
    },
  },
  welcome: { files: [{ contents: "This site has no pictures or documents yet. Paste or drop one into a draft." }] },
  other: { "markdown.markdownItPlugins": true },
} satisfies FeatureManifest;
