import type { FeatureManifest } from "../shell/contributions/feature-manifest";
import { viewTitle } from "../shell/contributions/menus";
import { WALKTHROUGH } from "./walkthrough";

export const manifest = {
  commands: {
    setUp: { title: "Set Up This Site", palette: true },
    updateSetUp: { title: "Update Set-Up…" },
    createDemo: { title: "Create Demo Newsroom…", palette: true },
    getStarted: { title: "Get Started", palette: true },
    createRepository: { title: "Start Keeping Revisions Here", palette: "copydesk.stage == no-repository" },
    setIdentity: { title: "Set Name and Email…", palette: true, menus: [viewTitle("workflow", "more@2")] },
    openConfiguration: { title: "Open Configuration", palette: true, menus: [viewTitle("workflow", "more@3")] },
  },
  welcome: {
    workflow: [
      { when: "!copydesk.stage || copydesk.stage == reading", contents: "Looking for sites…" },
      {
        when: "copydesk.stage == no-folder",
        contents:
          "Copydesk takes a site's pages from draft through review to live. Open the site's folder to begin.\n[Open Folder](command:vscode.openFolder)\nOr look around first.\n[Create Demo Newsroom](command:copydesk.createDemo)",
      },
      {
        when: "copydesk.stage == no-repository",
        contents:
          "Copydesk keeps every revision in a git repository, and this folder has none yet.\n[Start Keeping Revisions Here](command:copydesk.createRepository)\nOr look around first.\n[Create Demo Newsroom](command:copydesk.createDemo)",
      },
      {
        when: "copydesk.stage == not-set-up",
        contents:
          "Copydesk is not set up for this site. It will propose content types and add a .copydesk folder. No page changes.\n[Set Up Copydesk](command:copydesk.setUp)",
      },
      {
        when: "copydesk.stage == no-identity",
        contents:
          "Every revision carries its author, and your roles are found by your email address.\n[Set Name and Email](command:copydesk.setIdentity)",
      },
      {
        when: "copydesk.stage == broken",
        contents:
          "This site's configuration can't be read, so nothing can be edited or published until it is mended.\n[Show the Problem](command:copydesk.openConfiguration)",
      },
    ],
  },
  other: { walkthroughs: [WALKTHROUGH] },
} satisfies FeatureManifest;
