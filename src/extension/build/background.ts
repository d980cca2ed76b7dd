import { commands, Disposable, StatusBarAlignment, TabInputWebview, window, workspace } from "vscode";
import { logFailure } from "../../base/log";
import { composeItems } from "../../desk/build/build";
import { judgePublish } from "../../desk/build/gate";
import { buildSettingsOf } from "../../desk/build/settings";
import { isTrusted } from "../../desk/build/trust";
import type { ActiveItem, Target } from "../shell/sites/active-item";
import type { Sites } from "../shell/sites/sites";
import type { BuildProblems } from "./problems";
import { onDidTrust } from "./trust";

/** Someone who clicks through a list starts no build for each row. */
const PAUSE_MS = 1000;

/** Builds the draft that is being reviewed, one at a time, so that Publish finds the result in the cache. */
export class BackgroundBuild implements Disposable {
  private readonly entry = window.createStatusBarItem("copydesk.build", StatusBarAlignment.Left, 40);
  private readonly subscriptions: Disposable;
  private controller: AbortController | undefined;
  private timer: NodeJS.Timeout | undefined;
  private asked: string | undefined;

  constructor(
    sites: Sites,
    private readonly active: ActiveItem,
    private readonly problems: BuildProblems,
  ) {
    Object.assign(this.entry, {
      name: "Copydesk Build",
      text: "$(loading~spin) Building the site",
      tooltip: "Copydesk is building the site with this draft, so that Publish need not wait. Click to cancel.",
      command: "copydesk.cancelBuild",
    });
    const soon = (): void => {
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.follow(), PAUSE_MS);
    };
    this.subscriptions = Disposable.from(
      this.entry,
      active.onDidChange(soon),
      sites.onDidChange(soon),
      window.tabGroups.onDidChangeTabs(soon),
      onDidTrust(() => {
        this.asked = undefined;
        soon();
      }),
    );
  }

  cancel(): void {
    this.controller?.abort();
  }

  private follow(): void {
    const target = this.active.current;
    const { context } = target?.site ?? {};
    const settings = context && buildSettingsOf(context.rules);
    if (!target?.item.draft || !settings || !isTrusted(context.repository, settings) || !isInReview(target)) return;
    const state = [target.site.root, context.snapshot.live.oid, target.item.draft.tip.tree].join();
    if (state === this.asked || !workspace.getConfiguration("copydesk").get("build.inBackground")) return;
    this.asked = state;
    this.cancel();
    // Publish meets the same refusal, and tells the person.
    this.build(target).catch(logFailure);
  }

  private async build({ site, item }: Target): Promise<void> {
    const controller = (this.controller = new AbortController());
    try {
      const context = await site.desk.begin();
      const judgement = await judgePublish(context.snapshot, await composeItems(context, [item.path]), {
        whileBuilding: (work) => {
          this.showBusy(true);
          return work(controller.signal);
        },
      });
      if (judgement.kind === "breaks" && !controller.signal.aborted)
        this.problems.show(site, [item.path], judgement.problems);
    } finally {
      if (this.controller === controller) this.showBusy(false);
    }
  }

  private showBusy(busy: boolean): void {
    if (busy) this.entry.show();
    else this.entry.hide();
    void commands.executeCommand("setContext", "copydesk.building", busy);
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.cancel();
    this.controller = undefined;
    this.subscriptions.dispose();
  }
}

function isInReview({ item }: Target): boolean {
  const input = window.tabGroups.activeTabGroup.activeTab?.input;
  const onReviewPage = input instanceof TabInputWebview && input.viewType.endsWith("copydesk.review");
  return onReviewPage || item.state.id !== item.type.workflow.initial.id;
}
