import { languages, ViewColumn, window, type Disposable } from "vscode";
import { CopydeskError } from "../../base/errors";
import { counted } from "../../base/phrases";
import type { Part } from "../../catalog/parts";
import type { FieldPath } from "../../content/document";
import { addComponent, latestPart } from "../../desk/components/components";
import { editInline, inspectInline, type Inline, type InlineRequest } from "../../desk/components/inline";
import { referencesIn } from "../../rules/fields/references";
import { fieldAt } from "../../rules/fields/values";
import type { CommandRegistry } from "../shell/commands/registry";
import { LATEST, latestUri, openDocument } from "../shell/files/uris";
import { quoted, withoutIcons } from "../shell/messages/plain-text";
import type { SitePath, Sites } from "../shell/sites/sites";
import { ReferenceLenses } from "./reference-lenses";

/** A field of an item or of a component. Without `field`, the person is asked which. */
interface FieldTarget extends SitePath {
  readonly field?: FieldPath;
}

interface Choice {
  readonly label: string;
  readonly field: FieldPath;
}

const MOST_USES_SHOWN = 10;

export function addComponentCommands(registry: CommandRegistry): Disposable {
  const { sites } = registry;
  registry.add("editReferenced", (place?: FieldTarget) => editReferenced(sites, place));
  registry.add("addComponent", (place?: FieldTarget) => startComponent(sites, place));
  return languages.registerCodeLensProvider({ scheme: LATEST }, new ReferenceLenses(sites));
}

async function editReferenced(sites: Sites, given: FieldTarget | undefined): Promise<void> {
  const chosen = await chooseField(sites, given, ({ type, summary }) =>
    referencesIn(type.fields, summary.fields).map(({ field, path, target }) => ({
      label: `${field.label}: ${target}`,
      field: path,
    })),
  );
  if (!chosen) return;
  const { site, path, field } = chosen;
  const inline = await inspectInline(site.desk, { path, field });
  const { host, shared } = inline;
  let { file } = inline;
  if (shared && !(host.draft?.bonds.includes(file) && shared.item.draft?.bonds.includes(host.path))) {
    const scope = await askScope(host.title, shared);
    if (!scope) return;
    ({ file } = await site.run((desk) => editInline(desk, { path, field, scope, expect: host.seen })));
  }
  await openBeside({ site, path: file });
}

async function askScope(
  hostTitle: string,
  { item, otherUses }: NonNullable<Inline["shared"]>,
): Promise<InlineRequest["scope"]> {
  const users = new Map(
    otherUses.map(({ item: user }) => [user, otherUses.some((use) => use.item === user && use.live)]),
  );
  const lines = [...users]
    .slice(0, MOST_USES_SHOWN)
    .map(([{ title }, live]) => `• ${quoted(title)} (${live ? "live" : "not live"})`);
  if (users.size > lines.length) lines.push(`• and ${users.size - lines.length} more`);
  const detail = [
    lines.join("\n"),
    item.draft && `It has a draft by ${item.draft.revisions[0].author.name}, whose changes would go live too.`,
    `Everywhere: it gets a draft of its own, which goes live together with ${quoted(hostTitle)}.`,
    `Here only: ${quoted(hostTitle)} gets a copy, and the original stays as it is.`,
  ];
  const question = `${quoted(item.title)} is shared${users.size > 0 ? `, and used by ${counted(users.size, "other item")}` : ""}.`;
  const scopes = { "Change It Everywhere": "everywhere", "Change It Here Only": "here-only" } as const;
  const buttons = Object.keys(scopes) as (keyof typeof scopes)[];
  const choice = await window.showWarningMessage(
    question,
    { modal: true, detail: detail.filter(Boolean).join("\n\n") },
    ...buttons,
  );
  return choice && scopes[choice];
}

async function startComponent(sites: Sites, given: FieldTarget | undefined): Promise<void> {
  const chosen = await chooseField(sites, given, ({ type }) =>
    type.fields.filter(({ owned }) => owned).map(({ key, label }) => ({ label, field: [key] })),
  );
  if (!chosen) return;
  const { site, path, field, part } = chosen;
  const picks = (fieldAt(part.type.fields, field)?.to ?? []).map((id) => ({
    label: withoutIcons(site.context?.rules.types.get(id)?.label ?? id),
    id,
  }));
  const pick = picks.length > 1 ? await window.showQuickPick(picks, { placeHolder: "Which kind?" }) : picks[0];
  if (!pick) return;
  const { file } = await site.run((desk) => addComponent(desk, { path, field, type: pick.id }));
  await openBeside({ site, path: file });
}

/** Saves the file first, since its fields are read from the latest revision. */
async function chooseField(
  sites: Sites,
  given: FieldTarget | undefined,
  choicesIn: (part: Part) => Choice[],
): Promise<(Required<FieldTarget> & { part: Part }) | undefined> {
  const uri = window.activeTextEditor?.document.uri;
  const place = given?.site ? given : uri && sites.locate(uri);
  const document = place && openDocument(latestUri(place.site, place.path));
  if (document?.isDirty && !(await document.save())) return undefined;
  const host = await place?.site.find(place.path);
  if (!place || !host) throw new CopydeskError("not-found", "Open an item first.");
  const part = latestPart(host, place.path);
  if (given?.field) return { ...place, field: given.field, part };
  const choices = choicesIn(part).map((choice) => ({ ...choice, label: withoutIcons(choice.label) }));
  if (choices.length === 0)
    throw new CopydeskError(
      "not-found",
      `${quoted(host.title)} has no such field. Fields are set in .copydesk/config.yml.`,
    );
  const choice = choices.length > 1 ? await window.showQuickPick(choices, { placeHolder: "Which field?" }) : choices[0];
  return choice && { ...place, field: choice.field, part };
}

async function openBeside({ site, path }: SitePath): Promise<void> {
  await window.showTextDocument(latestUri(site, path), { viewColumn: ViewColumn.Beside, preview: false });
}
