import { commands, env, type Disposable, type Uri } from "vscode";
import { durationOf, moderationHistory, type ModerationHistory } from "../../desk/history/moderation-history";
import { describeState } from "../../desk/items/status";
import { kindOf } from "../../desk/workbench/workflows";
import type { PageState } from "../../protocol/page";
import { timelineMessage, type StateView, type TimelineView } from "../../protocol/timeline";
import type { State } from "../../rules/model/workflow";
import type { CommandRegistry } from "../shell/commands/registry";
import type { SitePath } from "../shell/sites/sites";
import { Panel } from "../shell/webviews/panel";
import { sitePage } from "../shell/webviews/site-page";

export function addTimeline(registry: CommandRegistry, extension: Uri): Disposable {
  const { sites } = registry;
  let shown: SitePath | undefined;
  const render = (): Promise<PageState<TimelineView>> =>
    sitePage(sites, shown?.site, async (site) => {
      const item = shown && (await site.find(shown.path));
      if (item) return { kind: "view", view: timelineView(await moderationHistory(site.desk, item.path)) };
      return { kind: "empty", heading: "This item is gone", detail: "It was moved, deleted or discarded." };
    });
  const receive = (): unknown => commands.executeCommand("copydesk.open", shown);
  const options = { name: "timeline", title: "Moderation History", messages: timelineMessage, render, receive };
  const panel = new Panel(extension, options, sites.onDidChange);
  registry.addForItem("openTimeline", {}, ({ site, item }) => {
    shown = { site, path: item.path };
    return panel.show();
  });
  return panel;
}

function timelineView({ item, changes, totals }: ModerationHistory): TimelineView {
  const clock = new Intl.DateTimeFormat(env.language, { dateStyle: "medium", timeStyle: "short" });
  const stateView = (state: State): StateView => ({ label: state.label, kind: kindOf(item.type.workflow, state) });
  return {
    title: item.title,
    standing: describeState(item),
    totals: totals.map(({ state, seconds }) => ({ ...stateView(state), duration: durationOf(seconds) })),
    changes: changes.map(({ revision, by, from, to, seconds, current, message }) => ({
      revision,
      who: by.name,
      when: clock.format(by.time * 1000),
      from: from && stateView(from),
      to: stateView(to),
      stayed: seconds === undefined ? "Live version only" : `${durationOf(seconds)}${current ? " so far" : ""}`,
      message,
    })),
  };
}
