/** What Get Started opens. */
export const WALKTHROUGH = {
  id: "start",
  title: "Get Started with Copydesk",
  description: "Write a page, have it reviewed and see it go live.",
  steps: [
    {
      id: "site",
      title: "Open a site",
      description:
        "Try everything safely in a made-up newsroom, or open your own site's folder and set it up.\n[Create Demo Newsroom](command:copydesk.createDemo)\n[Set Up This Site](command:copydesk.setUp)",
      media: {
        svg: "media/walkthrough/flow.svg",
        altText: "A page goes from Draft through Needs review to Published.",
      },
      completionEvents: ["onContext:copydesk.stage == ready", "onView:copydesk.revisions"],
    },
    {
      id: "workbench",
      title: "Find your work",
      description:
        "Your Workbench shows what waits for your review, what was sent back to you, and your drafts. The number on Copydesk's icon counts what waits.\n[Open Workbench](command:copydesk.openWorkbench)",
      media: { svg: "media/walkthrough/workbench.svg", altText: "The lists of the Workbench." },
      completionEvents: ["onCommand:copydesk.openWorkbench"],
    },
    {
      id: "write",
      title: "Write a draft",
      description:
        "Start something new, or open a page and change it. Each save is kept, and readers see none of it yet.\n[New Content](command:copydesk.newContent)\n[Go to Content](command:copydesk.goToContent)",
      media: { svg: "media/walkthrough/draft.svg", altText: "A draft grows while the live page stays as it is." },
      completionEvents: [
        "onCommand:copydesk.newContent",
        "onCommand:copydesk.newContentOfType",
        "onCommand:copydesk.goToContent",
      ],
    },
    {
      id: "submit",
      title: "Hand it on",
      description:
        "When the draft is ready, submit it. It then appears in the Workbench of those who can review it.\n[Submit for Review](command:copydesk.submit)",
      media: { svg: "media/walkthrough/flow.svg", altText: "Submit leads from Draft to Needs review." },
      completionEvents: ["onCommand:copydesk.submit", "onCommand:copydesk.changeState"],
    },
    {
      id: "review",
      title: "Review and publish",
      description:
        "See what a draft changes and leave notes on it. Then publish it, or send it back with a reason.\n[Review a Draft](command:copydesk.review)",
      media: { svg: "media/walkthrough/review.svg", altText: "A note on one line of a draft." },
      completionEvents: ["onCommand:copydesk.review", "onCommand:copydesk.publish"],
    },
    {
      id: "workflow",
      title: "See who does what",
      description:
        "Your site may have states of its own. The diagram shows them all, and who may take each step.\n[Open Workflow Diagram](command:copydesk.openDiagram)",
      media: { svg: "media/walkthrough/flow.svg", altText: "States joined by arrows." },
      completionEvents: ["onCommand:copydesk.openDiagram"],
    },
  ],
};
