import { Range, type TextDocument } from "vscode";
import { fileTypeOf } from "../../catalog/item-type";
import { placedMentionsIn, type PlacedMention } from "../../catalog/mentions";
import type { Snapshot } from "../../catalog/snapshot";
import type { ContentType } from "../../rules/model/rules";
import type { SitePath, Sites } from "../shell/sites/sites";

/** An open document that is an item's main file or a component. */
export interface ContentFile extends SitePath {
  readonly snapshot: Snapshot;
  readonly type: ContentType;
}

export function contentFileOf(sites: Sites, { uri }: TextDocument): ContentFile | undefined {
  const place = sites.locate(uri);
  const snapshot = place?.site.context?.snapshot;
  const type = snapshot && fileTypeOf(snapshot.rules, place.path);
  return type && { ...place, snapshot, type };
}

/** The mentions in the text as it is on the screen. */
export function mentionsInDocument(
  document: TextDocument,
  { path, type }: ContentFile,
): (PlacedMention & { range: Range })[] {
  return placedMentionsIn(path, type, Buffer.from(document.getText())).map((mention) => {
    const { offset, target } = mention;
    return { ...mention, range: new Range(document.positionAt(offset), document.positionAt(offset + target.length)) };
  });
}
