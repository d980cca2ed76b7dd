import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { onRowWith, rowMenu, rowMenus, SITE_READY } from "../shell/contributions/menus";

const HAS_QUEUES = `${SITE_READY} && copydesk.hasQueues`;
const ON_ENTRY = "viewItem == 'queued editable'";
const IN_QUEUES_VIEW = "focusedView == copydesk.queues && !inputFocus";

export const manifest = {
  commands: {
    addToQueue: {
      title: "Add to Queue…",
      palette: HAS_QUEUES,
      menus: [rowMenu("3_live@3", `copydesk.hasQueues && ${onRowWith("queue")}`)],
    },
    pickForQueue: {
      title: "Add Item…",
      icon: "add",
      palette: false,
      menus: rowMenus(["inline@1", "1_queue@1"], "viewItem == 'queue editable'"),
    },
    moveUpInQueue: {
      title: "Move Up in Queue",
      icon: "arrow-up",
      palette: HAS_QUEUES,
      keybinding: { key: "alt+up", when: IN_QUEUES_VIEW },
      menus: [rowMenu("1_queue@1", ON_ENTRY)],
    },
    moveDownInQueue: {
      title: "Move Down in Queue",
      icon: "arrow-down",
      palette: HAS_QUEUES,
      keybinding: { key: "alt+down", when: IN_QUEUES_VIEW },
      menus: [rowMenu("1_queue@2", ON_ENTRY)],
    },
    removeFromQueue: {
      title: "Remove from Queue",
      icon: "close",
      palette: HAS_QUEUES,
      menus: rowMenus(["inline@1", "1_queue@3"], ON_ENTRY),
    },
  },
  views: {
    queues: {
      name: "Queues",
      order: 60,
      when: HAS_QUEUES,
      icon: "$(list-ordered)",
      initialSize: 1,
      visibility: "collapsed",
    },
  },
} satisfies FeatureManifest;
