import { CodeLens, Range, type CodeLensProvider, type Command, type Event, type TextDocument } from "vscode";
import { sentBackBy } from "../../desk/history/sent-back";
import { hasMarkers } from "../../desk/items/conflict-markers";
import { abilitiesOf } from "../../desk/permissions/abilities";
import { LATEST } from "../shell/files/uris";
import { quoted, withoutIcons } from "../shell/messages/plain-text";
import type { Sites } from "../shell/sites/sites";
import { liveFileAt } from "./working-files";

/** A line above the text that says what the person needs to know before typing. */
export class Banner implements CodeLensProvider {
  readonly onDidChangeCodeLenses: Event<void>;

  constructor(private readonly sites: Sites) {
    this.onDidChangeCodeLenses = sites.onDidChange;
  }

  async provideCodeLenses(document: TextDocument): Promise<CodeLens[]> {
    const lines = await (document.uri.scheme === LATEST ? this.forLatest(document) : this.forWorkingFile(document));
    return lines.map((line) => new CodeLens(new Range(0, 0, 0, 0), { arguments: [document.uri], ...line }));
  }

  private async forLatest(document: TextDocument): Promise<Command[]> {
    const place = this.sites.locate(document.uri);
    const context = place?.site.context;
    const item = context && (await place.site.find(place.path));
    if (!item) return [];
    if (!place.site.identity)
      return [{ title: "$(lock) Read-only until you set your name and email", command: "copydesk.setIdentity" }];
    const reason = (await abilitiesOf(context, item)).whyReadOnly?.replace(item.path, "this");
    const viewing = {
      title: `$(eye) Stop viewing as ${withoutIcons(context.person.name)}${reason ? "" : ", who may edit this"}`,
      command: "copydesk.stopViewingAs",
    };
    const lines: Command[] = place.site.viewingAs ? [viewing] : [];
    const returned = sentBackBy(item);
    if (returned) {
      const title = `$(reply) Sent back by ${withoutIcons(returned.by)}: ${withoutIcons(quoted(returned.reason))}`;
      lines.push({ title, tooltip: returned.reason, command: "copydesk.openTimeline" });
    }
    if (reason) {
      lines.push(
        { title: `$(lock) ${withoutIcons(reason)}`, tooltip: reason, command: "copydesk.explainReadOnly" },
        { title: "Check Permissions", command: "copydesk.explainPermissions" },
      );
    } else if (item.draft && hasMarkers(document.getText())) {
      lines.push(
        { title: "$(warning) This draft holds two versions of the same part", command: "" },
        { title: "Resolve Conflict", command: "copydesk.resolveConflict" },
      );
    }
    return lines;
  }

  private async forWorkingFile(document: TextDocument): Promise<Command[]> {
    const place = await liveFileAt(this.sites, document);
    if (!place) return [];
    const item = await place.site.find(place.path);
    const changed = document.isDirty || (await place.site.desk.repository.isModified(place.path));
    const open = item?.draft ? `Open its draft (${withoutIcons(item.state.label)})` : "Edit as a draft";
    return [
      { title: item ? "$(globe) This is the live file" : "$(new-file) This file is not an item yet", command: "" },
      ...(changed ? [{ title: "Move changes to a draft", command: "copydesk.moveToDraft" }] : []),
      ...(item && (item.draft || !changed) ? [{ title: open, command: "copydesk.open" }] : []),
    ];
  }
}
