import type { FeatureManifest, MenuPlace } from "../shell/contributions/feature-manifest";
import { editorTitle, IN_ITEM_EDITOR } from "../shell/contributions/menus";

function onThread(part: "context" | "title", when: string): MenuPlace[] {
  return [
    { menu: `comments/commentThread/${part}`, group: "inline", when: `commentController == copydesk && ${when}` },
  ];
}

export const manifest = {
  commands: {
    addNote: { title: "Add Note on Whole Item…", icon: "comment", menus: [editorTitle("copydesk@5", IN_ITEM_EDITOR)] },
    postNote: {
      title: "Add Note",
      enablement: "!commentIsEmpty",
      palette: false,
      menus: onThread("context", "commentThreadIsEmpty"),
    },
    replyToNote: {
      title: "Reply",
      enablement: "!commentIsEmpty",
      palette: false,
      menus: onThread("context", "!commentThreadIsEmpty"),
    },
    resolveNote: {
      title: "Resolve Note",
      icon: "check",
      palette: false,
      menus: onThread("title", "commentThread == open"),
    },
    reopenNote: {
      title: "Reopen Note",
      icon: "issue-reopened",
      palette: false,
      menus: onThread("title", "commentThread == resolved"),
    },
  },
} satisfies FeatureManifest;
