import { Range, type TextDocument } from "vscode";
import { mentionsAt } from "../../catalog/item-mentions";
import { fileTypeOf } from "../../catalog/item-type";
import type { PlacedMention } from "../../catalog/mentions";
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
export async function mentionsInDocument(
  document: TextDocument,
  { snapshot, path, type }: ContentFile,
): Promise<(PlacedMention & { range: Range })[]> {
  const bytes = Buffer.from(document.getText());
  return (await mentionsAt(await snapshot.site(), path, type, bytes)).map((mention) => {
    const { offset, target } = mention;
    return { ...mention, range: new Range(document.positionAt(offset), document.positionAt(offset + target.length)) };
  });
}
