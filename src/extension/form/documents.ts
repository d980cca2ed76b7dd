import { Range, workspace, WorkspaceEdit, type TextDocument } from "vscode";
import { CopydeskError } from "../../base/errors";
import { partsOf } from "../../catalog/item";
import { replacementFor } from "../../desk/form/edit";
import { formOf, nodeAt } from "../../desk/form/form";
import type { Form, FormChange, FormNode, FormPlace } from "../../desk/form/form-nodes";
import { abilitiesOf } from "../../desk/permissions/abilities";
import { latestUri, openDocument } from "../shell/files/uris";
import type { Target } from "../shell/sites/active-item";

/** The form of what the editors hold now, saved or not. */
export function currentForm({ site, item }: Target): Form | undefined {
  const textOf = (file: string): string | undefined => openDocument(latestUri(site, file))?.getText();
  return (
    site.context && formOf({ context: site.context, item, textOf, titleOf: (path) => site.items.get(path)?.title })
  );
}

export function requireNode(target: Target, place: FormPlace): FormNode {
  const node = nodeAt(currentForm(target)?.nodes ?? [], place);
  if (node) return node;
  throw new CopydeskError(
    "stale",
    "That field has just changed in the text. Look at it again, and repeat your change.",
  );
}

export async function requireEditable({ site, item }: Target): Promise<void> {
  site.requireOwnView();
  const { whyReadOnly } = await abilitiesOf(site.context ?? (await site.desk.begin()), item);
  if (whyReadOnly) throw new CopydeskError("not-permitted", whyReadOnly);
}

/** Changes the text as typing would: it can be undone, and it is not saved. */
export async function applyChange(target: Target, place: FormPlace, change: FormChange): Promise<void> {
  await requireEditable(target);
  const document = await workspace.openTextDocument(latestUri(target.site, place.file));
  const found = replacementFor(document.getText(), requireNode(target, place), change);
  if (!found) return;
  const edit = new WorkspaceEdit();
  edit.replace(document.uri, new Range(document.positionAt(found.start), document.positionAt(found.end)), found.text);
  if (await workspace.applyEdit(edit)) return;
  throw new CopydeskError("stale", "The text was changing at the same moment. Repeat your change in the form.");
}

/** Components come before what holds them: once it is saved without one, that one can't be saved. */
export function unsavedDocuments({ site, item }: Target): TextDocument[] {
  return (item.latest ? partsOf(item, item.latest) : [])
    .flatMap(({ path }) => openDocument(latestUri(site, path)) ?? [])
    .filter(({ isDirty }) => isDirty)
    .reverse();
}

/** VS Code itself tells why a save has failed. */
export async function saveAll(target: Target): Promise<boolean> {
  for (const document of unsavedDocuments(target)) if (!(await document.save())) return false;
  return true;
}
