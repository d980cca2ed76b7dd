import { commands, Range, ViewColumn, window, type Disposable, type Uri } from "vscode";
import { latestBlobOf } from "../../catalog/item";
import { requireState } from "../../desk/items/transition";
import { notesOf } from "../../desk/notes/read-notes";
import { answerNote } from "../../desk/notes/write-notes";
import type { PageState } from "../../protocol/page";
import { reviewMessage, type ReviewMessage, type ReviewView } from "../../protocol/review";
import { runTransition } from "../items/transitions";
import { askNote } from "../notes/commands";
import type { CommandRegistry } from "../shell/commands/registry";
import { openLatest } from "../shell/files/open-item";
import { latestUri } from "../shell/files/uris";
import { quoted } from "../shell/messages/plain-text";
import type { ActiveItem } from "../shell/sites/active-item";
import type { Site } from "../shell/sites/site";
import type { SitePath } from "../shell/sites/sites";
import { Panel } from "../shell/webviews/panel";
import { reviewView } from "./view";

export function addReviewCommand(registry: CommandRegistry, active: ActiveItem, extension: Uri): Disposable {
  let shown: SitePath | undefined;
  const panel = new Panel<ReviewView, ReviewMessage>(
    extension,
    {
      name: "review",
      title: "Review",
      messages: reviewMessage,
      render: () => render(shown),
      receive: (message) => shown && receive(shown.site, message),
    },
    registry.sites.onDidChange,
  );
  registry.addForItem("review", { among: (item) => item.draft !== undefined, saveFirst: true }, ({ site, item }) => {
    shown = { site, path: item.path };
    active.shownOn("review", shown);
    return panel.show(ViewColumn.Active, `Review ${quoted(item.title)}`);
  });
  return panel;
}

async function render(place: SitePath | undefined): Promise<PageState<ReviewView>> {
  if (place?.site.fault) throw place.site.fault;
  const context = place?.site.context;
  const item = await (place && context?.snapshot.find(place.path));
  if (context && item) return { kind: "view", view: await reviewView(context, item) };
  return { kind: "empty", heading: "Nothing is left to review", detail: "The item was moved, deleted or discarded." };
}

async function receive(site: Site, message: ReviewMessage): Promise<unknown> {
  const { path } = message;
  switch (message.kind) {
    case "move": {
      site.requireOwnView();
      const context = await site.desk.begin();
      const item = await context.load({ path, expect: message.seen });
      return runTransition(
        { site, item },
        await context.permit(item, { kind: "transition", to: requireState(item, message.to) }),
      );
    }
    case "showNote":
      return showNote({ site, path }, message.id);
    case "resolve":
      return site.run((desk) => answerNote(desk, { path, id: message.id, action: "resolve" }));
    case "reply":
      return askNote("Reply", (text) =>
        site.run((desk) => answerNote(desk, { path, id: message.id, action: "reply", text })),
      );
    default:
      return commands.executeCommand(`copydesk.${message.kind}`, { site, path });
  }
}

async function showNote({ site, path }: SitePath, id: string): Promise<unknown> {
  const snapshot = await site.desk.catalog.snapshot();
  const item = await snapshot.item(path);
  const { file = path, lines } = (await notesOf(snapshot, item)).find((note) => note.id === id) ?? {};
  if (!lines || !latestBlobOf(item, file)) return openLatest({ site, item });
  return window.showTextDocument(latestUri(site, file), { selection: new Range(lines.from - 1, 0, lines.from - 1, 0) });
}
