import type { Item } from "../../catalog/item";
import { MAIN, type ItemFiles } from "../../catalog/item-files";
import { recordsOf } from "../../catalog/records";
import { isReadable, summarize, summaryUnder } from "../../catalog/summaries";
import { editFields } from "../../content/front-matter/edit";
import { holds } from "../../rules/model/people";
import { grantFor } from "../../rules/model/section";
import { schemesFor } from "../../rules/sections/access";
import { namesIn } from "../../rules/sections/locators";
import { currentIn } from "../../rules/sections/section-revisions";
import type { Action, Subject } from "../../rules/workflow/decide";
import type { Step } from "../../rules/workflow/steps";
import type { Context } from "../core/context";
import { withText } from "../core/with-text";

/**
 * Permits an action together with the sections that its new text names, and gives the files to store. Sections that
 * the person does not hold are put back into the text, so that they survive the edit.
 */
export async function permitFiles(
  context: Context,
  item: Item,
  action: Action,
  files: ItemFiles,
): Promise<{ step: Step; files: ItemFiles }> {
  const { repository } = context;
  const whole = await context.subject(item);
  const subject =
    action.kind === "hot-fix" ? { ...whole, standing: { live: whole.standing?.live, drafts: [] } } : whole;
  const main = files.get(MAIN);
  if (!main || schemesFor(context.rules, item.type).length === 0)
    return { step: context.permitOn(subject, action), files };

  const path = (action.kind === "hot-fix" ? undefined : item.draft?.moveTo) ?? item.path;
  const given = await repository.readBlob(main.oid);
  if (!isReadable(summaryUnder(context.rules, summarize(path, given))))
    return { step: context.permitOn(subject, action), files };
  const bytes = keepingOthersSections(context, subject, path, given);
  const step = context.permitOn(subject, { ...action, placing: { path, fields: summarize(path, bytes).fields } });
  return { step, files: bytes === given ? files : await withText(repository, path, files, bytes) };
}

/** A save with Copydesk was checked when it was made. One with plain git is checked against whoever publishes it. */
export async function permitUncheckedPlacing(
  context: Context,
  item: Item,
  action: Action,
  files: ItemFiles,
): Promise<void> {
  const { draft } = item;
  const main = files.get(MAIN);
  if (!draft || !main || draft.line.every((commit) => recordsOf(commit).length > 0)) return;
  const subject = await context.subject(item);
  const path = draft.moveTo ?? item.path;
  const placing = { path, fields: (await context.snapshot.summaryOf(path, main.oid)).fields };
  const live = subject.standing?.live;
  context.permitOn({ ...subject, standing: live && { live, drafts: [] } }, { ...action, placing });
}

function keepingOthersSections(
  { rules, person }: Context,
  { type, standing }: Subject,
  path: string,
  given: Uint8Array,
): Uint8Array {
  if (!standing || holds(person, "bypass sections")) return given;
  let bytes = given;
  for (const scheme of schemesFor(rules, type)) {
    const { field, multiple } = scheme;
    const before = currentIn(scheme, standing);
    if (field === undefined || !multiple || !before) continue;
    const { fields } = summarize(path, bytes);
    const now = scheme.assignmentOf({ path, fields });
    const dropped = (namesIn(before.fields, field) ?? []).filter((name) =>
      scheme.named(name).sections.some((section) => !now.sections.includes(section) && !grantFor(person, section)),
    );
    if (dropped.length === 0 || now.fault) continue;
    bytes = editFields(path, bytes, [
      { path: field.split("."), value: [...(namesIn(fields, field) ?? []), ...dropped] },
    ]);
  }
  return bytes;
}
