import { CopydeskError } from "../../base/errors";
import type { Item } from "../../catalog/item";
import type { FieldEdit, FieldPath } from "../../content/document";
import { valueAt } from "../../content/values";
import { nameIn } from "../../rules/fields/terms";
import { isEmpty } from "../../rules/fields/values";
import type { Field, Term, Vocabulary } from "../../rules/model/rules";
import type { Context, ItemRequest } from "../core/context";
import type { Desk } from "../core/desk";
import type { Outcome } from "../core/outcome";
import { setFieldsOfMany } from "../items/save";
import { assignmentEdits } from "../sections/assign";
import { valueFor, wholeTermIndex } from "./term-index";
import { requireVocabulary, termNamed } from "./terms";

export interface AddTermRequest {
  readonly items: readonly Omit<ItemRequest, "message">[];
  readonly vocabulary: string;
  readonly term: string;
  readonly message?: string;
}

interface TermField {
  readonly path: FieldPath;
  readonly many: boolean;
  readonly field: Field;
}

/** Gives items a term, as a draft of each: all of them or none. In a field that holds one term, it replaces the old. */
export async function addTerm(desk: Desk, request: AddTermRequest): Promise<Outcome[]> {
  const { rules } = await desk.catalog.refresh();
  const vocabulary = requireVocabulary(rules, request.vocabulary);
  const { term, fault } = termNamed(await wholeTermIndex(desk.catalog, rules), vocabulary, request.term);
  if (!term) throw new CopydeskError("usage", `${vocabulary.label}: ${fault}.`);
  return setFieldsOfMany(desk, {
    ...request,
    edits: (context, item) => termEdits(context, item, request, vocabulary, term),
  });
}

function termEdits(
  context: Context,
  item: Item,
  request: AddTermRequest,
  vocabulary: Vocabulary,
  term: Term,
): FieldEdit[] {
  const { scheme } = vocabulary;
  const [target] = termFields(item.type.fields, vocabulary.id).filter(({ path }) => path.join(".") !== scheme?.field);
  if (!target && scheme) {
    const mode = scheme.multiple ? "add" : "replace";
    return assignmentEdits(context, item, { items: request.items, section: `${scheme.id}:${term.id}`, mode });
  }
  if (!target) {
    const message = `${item.path} has no field for ${vocabulary.label}. Leave it out, or give the type ${item.type.label} a term field.`;
    throw new CopydeskError("usage", message, { path: item.path });
  }
  const { path, many, field } = target;
  const current = valueAt(item.latest?.fields, path);
  const held = current === undefined || isEmpty(field, current) ? [] : Array.isArray(current) ? current : [current];
  if (held.some((each) => vocabulary.named(nameIn(each)).term?.id === term.id)) return [];
  const value = valueFor(vocabulary, term);
  return [{ path, value: many ? [...held, value] : value }];
}

function termFields(fields: readonly Field[], vocabulary: string, within: FieldPath = []): TermField[] {
  return fields.flatMap((field): TermField[] => {
    const path = [...within, field.key];
    if (field.vocabulary === vocabulary) return [{ path, field, many: field.multiple }];
    if (field.multiple) return [];
    if (field.of?.vocabulary === vocabulary) return [{ path, field, many: true }];
    return termFields(field.fields ?? [], vocabulary, path);
  });
}
