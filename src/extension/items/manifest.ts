import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import {
  editorTitle,
  inEditorWith,
  itemMenus,
  ON_ITEM_ROW,
  onRowWith,
  rowMenu,
  rowMenus,
  SITE_READY,
  viewTitle,
} from "../shell/contributions/menus";

const IN_HOT_FIX = "resourcePath =~ /copydesk-hotFix-/";

export const manifest = {
  commands: {
    newContent: { title: "New Content…", icon: "add", menus: [viewTitle("workflow", "navigation@1", SITE_READY)] },
    newContentHere: {
      title: "New Content Here…",
      icon: "add",
      palette: false,
      menus: rowMenus(["inline@1", "1_open@1"], "view == copydesk.sections && viewItem =~ /^section.* held /"),
    },
    goToContent: {
      title: "Go to Content…",
      icon: "search",
      menus: [viewTitle("workflow", "navigation@2", SITE_READY)],
    },
    open: {
      title: "Open Latest Revision",
      icon: "edit",
      menus: [
        rowMenu("1_open@1", ON_ITEM_ROW),
        {
          menu: "explorer/context",
          group: "navigation@40",
          when: `${SITE_READY} && resourceExtname =~ /^\\.(md|markdown|mdx|ya?ml|html|njk)$/`,
        },
      ],
    },
    compareWithLive: {
      title: "Compare with Live",
      icon: "compare-changes",
      menus: [
        ...rowMenus(["inline@1", "1_open@2"], onRowWith("compare")),
        editorTitle("navigation@-5", `${inEditorWith("compare")} && !isInDiffEditor`),
      ],
    },
    changeState: {
      title: "Change State…",
      icon: "arrow-swap",
      menus: itemMenus("changeState", ["inline@2", "2_state@7"], "navigation@-1"),
    },
    submit: { title: "Submit for Review", icon: "send", menus: itemMenus("submit", ["2_state@1"], "navigation@-4") },
    sendBack: { title: "Send Back…", icon: "reply", menus: itemMenus("sendBack", ["2_state@2"], "navigation@-3") },
    publish: { title: "Publish", icon: "cloud-upload", menus: itemMenus("publish", ["2_state@3"], "navigation@-2") },
    unpublish: { title: "Unpublish", icon: "eye-closed", menus: itemMenus("unpublish", ["2_state@4"], "copydesk@0") },
    archive: { title: "Archive", icon: "archive", menus: itemMenus("archive", ["2_state@5"], "copydesk@1") },
    restore: {
      title: "Restore from Archive",
      icon: "history",
      menus: itemMenus("restore", ["2_state@6"], "copydesk@2"),
    },
    hotFix: { title: "Hot-Fix Live Page…", menus: itemMenus("hotFix", ["3_live@1"], "copydesk@3") },
    finishHotFix: {
      title: "Publish Hot-Fix",
      icon: "cloud-upload",
      palette: IN_HOT_FIX,
      menus: [editorTitle("navigation@-9", IN_HOT_FIX)],
    },
    merge: { title: "Update Draft from Live…", menus: [rowMenu("3_live@2", onRowWith("merge"))] },
    move: { title: "Move…", menus: [rowMenu("7_change@1", onRowWith("edit"))] },
    discard: { title: "Discard Draft…", menus: itemMenus("discard", ["7_change@2"], "copydesk@4") },
    recover: { title: "Recover Discarded Draft…", menus: [viewTitle("workflow", "more@1", SITE_READY)] },
    delete: { title: "Delete…", menus: [rowMenu("7_change@3", onRowWith("delete"))] },
    moveToDraft: { title: "Move Changes to a Draft", palette: `${SITE_READY} && resourceScheme == file` },
  },
  settings: {
    confirmLiveChanges: {
      type: "boolean",
      default: true,
      description: "Ask before Publish, Unpublish and Archive change the live site.",
    },
    warnOnLiveFile: {
      type: "boolean",
      default: true,
      description: "Offer a draft to someone who opens or edits the live file from the Explorer.",
    },
  },
} satisfies FeatureManifest;
