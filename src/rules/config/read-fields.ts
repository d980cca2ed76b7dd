import { labelFor, listed } from "../../base/phrases";
import { absentType, BUILT_IN_TYPES } from "../fields/built-in";
import type { Plugins } from "../model/plugins";
import type { Field } from "../model/rules";
import type { ConfigFile, KeyPath } from "../schema/config-file";
import type { FieldSource } from "../schema/fields";
import type { VocabularySource } from "../schema/vocabularies";

export interface FieldContext {
  readonly file: ConfigFile;
  readonly typeIds: readonly string[];
  readonly vocabularies: Readonly<Record<string, VocabularySource>>;
  readonly plugins: Plugins;
}

export function readFields(
  context: FieldContext,
  keys: KeyPath,
  sources: Readonly<Record<string, FieldSource>> = {},
): Field[] {
  return Object.entries(sources).map(([key, source]) => readField(context, [...keys, key], key, source));
}

function readField(context: FieldContext, keys: KeyPath, key: string, source: FieldSource): Field {
  const { file, typeIds, plugins } = context;
  const known = BUILT_IN_TYPES.find(({ id }) => id === source.type) ?? plugins.fieldTypes.get(source.type);
  if (!known && !source.type.includes(".")) {
    const ids = BUILT_IN_TYPES.map(({ id }) => id);
    file.report([...keys, "type"], `There is no field type "${source.type}". Use ${listed(ids, "or", 20)}.`);
  }
  source.to?.forEach((id, index) => {
    if (!typeIds.includes(id))
      file.report([...keys, "to", index], `There is no type "${id}". Use ${listed(typeIds, "or", 20)}.`);
  });
  if (source.type !== "reference" && (source.to ?? source.owned)) {
    file.report([...keys, "type"], `Only a reference has "to" and "owned". Set "type: reference", or remove them.`);
  }
  const termType = termTypeOf(context, keys, source);
  const { options } = source;
  const label = source.label ?? labelFor(key);
  const field: Field = {
    ...source,
    key,
    label,
    type: known ?? absentType(source.type),
    to: termType === undefined ? source.to : [termType],
    required: source.required ?? false,
    multiple: source.multiple ?? false,
    owned: source.owned ?? false,
    pattern: source.pattern === undefined ? undefined : compile(file, [...keys, "pattern"], source.pattern),
    options:
      options &&
      new Map(Array.isArray(options) ? options.map((each) => [String(each), String(each)]) : Object.entries(options)),
    of: source.of && readField(context, [...keys, "of"], key, { label, ...source.of }),
    fields: source.fields && readFields(context, [...keys, "fields"], source.fields),
  };
  for (const setting of field.type.needs ?? []) {
    if (field[setting] === undefined)
      file.report(keys, `A field of the type ${source.type} needs "${setting}". Add it.`);
  }
  return field;
}

/** Where a vocabulary's terms are items, a term is also a reference, and is guarded and mended as one. */
function termTypeOf({ file, vocabularies }: FieldContext, keys: KeyPath, source: FieldSource): string | undefined {
  const { type, vocabulary } = source;
  if (vocabulary === undefined) return undefined;
  if (type !== "term") {
    file.report([...keys, "type"], `Only a term has "vocabulary". Set "type: term", or remove it.`);
  } else if (!Object.hasOwn(vocabularies, vocabulary)) {
    const known = listed(Object.keys(vocabularies), "or", 20);
    const fix = known ? `Use ${known}.` : 'Add it under "vocabularies".';
    file.report([...keys, "vocabulary"], `There is no vocabulary "${vocabulary}". ${fix}`);
  }
  return vocabularies[vocabulary]?.type;
}

function compile(file: ConfigFile, keys: KeyPath, pattern: string): RegExp | undefined {
  try {
    return new RegExp(pattern, pattern.includes("\\p{") ? "u" : "");
  } catch (error) {
    file.report(keys, `${(error as Error).message}. Write a JavaScript regular expression, in single quotes.`);
    return undefined;
  }
}
