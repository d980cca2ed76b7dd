import { posix } from "node:path";
import { window, workspace, type QuickPickItem } from "vscode";
import { counted } from "../../base/phrases";
import { addComponent, latestPart } from "../../desk/components/components";
import type { FormNode, FormPlace } from "../../desk/form/form-nodes";
import { describeState } from "../../desk/items/status";
import { attach, requireMediaSize } from "../../desk/media/attach";
import { itemsUnder, termIndexOf, valueFor } from "../../desk/terms/term-index";
import { matchingItems } from "../../desk/usage/completion";
import { fieldAt } from "../../rules/fields/values";
import { PICTURE_EXTENSIONS } from "../media/insert";
import { withoutIcons } from "../shell/messages/plain-text";
import type { Target } from "../shell/sites/active-item";
import type { Site } from "../shell/sites/site";
import { saveAll } from "./documents";

interface Pick extends QuickPickItem {
  readonly value: string;
}

const MOST_SHOWN = 50;

/** Asks for the value of a term, reference or file. A chosen file is put in the draft. */
export async function chooseValue({ site }: Target, node: FormNode, title: string): Promise<string | undefined> {
  const { control } = node;
  if (control.kind === "term") return search(title, "Type to find a term", termSearch(site, control.vocabulary));
  if (control.kind === "reference") {
    return search(title, "Type a few words of its title", (typed) =>
      matchingItems(site.items.values(), { accepts: ({ type }) => control.to.includes(type.id) }, typed).map(
        (item) => ({ label: item.title, description: describeState(item), detail: item.path, value: item.path }),
      ),
    );
  }
  if (!("attachable" in control && control.attachable)) return undefined;
  const [uri] =
    (await window.showOpenDialog({
      title: withoutIcons(title),
      openLabel: "Add to Draft",
      defaultUri: workspace.workspaceFolders?.[0]?.uri,
      filters: control.kind === "image" ? { Images: PICTURE_EXTENSIONS } : undefined,
    })) ?? [];
  if (!uri) return undefined;
  const name = posix.basename(uri.path);
  requireMediaSize(name, (await workspace.fs.stat(uri)).size);
  const content = await workspace.fs.readFile(uri);
  return (await site.run((desk) => attach(desk, { path: node.file, name, content }))).link;
}

/** A component is a file of the draft, so making one saves first. `next` is its place if `place` is a list. */
export async function startComponent(
  target: Target,
  place: FormPlace,
  next: FormNode,
  to: readonly string[],
): Promise<void> {
  const { site, item } = target;
  const picks = to.map((id) => ({ label: withoutIcons(site.context?.rules.types.get(id)?.label ?? id), id }));
  const pick = picks.length > 1 ? await window.showQuickPick(picks, { placeHolder: "Which kind?" }) : picks[0];
  if (!pick || !(await saveAll(target))) return;
  const field = fieldAt(latestPart(item, place.file).type.fields, place.path)?.owned ? place.path : next.path;
  await site.run((desk) => addComponent(desk, { path: place.file, field, type: pick.id }));
}

function termSearch({ desk, context }: Site, id: string): (typed: string) => Pick[] {
  const vocabulary = context?.rules.vocabularies.get(id);
  if (!context || !vocabulary) return () => [];
  const entries = termIndexOf(desk.catalog, context.rules).entriesOf(vocabulary);
  return (typed) => {
    const name = typed.trim();
    const wanted = name.toLowerCase();
    const found = entries.filter(({ term }) => `${term.label}\n${term.id}`.toLowerCase().includes(wanted));
    const exact = found.filter(({ term }) => term.label.toLowerCase() === wanted);
    const picks = [...new Set([...exact, ...found])].slice(0, MOST_SHOWN).map((entry) => ({
      label: entry.term.label,
      description: [entry.term.parent?.label, counted(itemsUnder(entry).size, "item")].filter(Boolean).join(" · "),
      value: valueFor(vocabulary, entry.term),
    }));
    const isNew = vocabulary.free && name !== "" && exact.length === 0;
    return isNew ? [...picks, { label: name, description: "new", value: name }] : picks;
  };
}

/** Only the best few are sent to the window, however many there are. */
function search(title: string, placeholder: string, find: (typed: string) => Pick[]): Promise<string | undefined> {
  const picker = Object.assign(window.createQuickPick<Pick>(), { title: withoutIcons(title), placeholder });
  const fill = (typed: string): void => {
    picker.items = find(typed).map(({ label, description = "", detail, value }) => ({
      label: withoutIcons(label),
      description: withoutIcons(description),
      detail: detail && withoutIcons(detail),
      alwaysShow: true,
      value,
    }));
  };
  return new Promise((resolve) => {
    picker.onDidChangeValue(fill);
    picker.onDidAccept(() => {
      const [pick] = picker.selectedItems;
      if (!pick) return;
      resolve(pick.value);
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
    fill("");
    picker.show();
  });
}
