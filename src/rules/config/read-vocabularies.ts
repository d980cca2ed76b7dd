import { memoize } from "../../base/memoize";
import { labelFor, listed } from "../../base/phrases";
import { allFields, referencePath } from "../fields/references";
import { valueProblems } from "../fields/validate";
import { defaultsOf } from "../fields/values";
import type { Field, Rules, Term, TermLookup, Vocabulary } from "../model/rules";
import type { Scheme, Section } from "../model/section";
import { folderOf, nameOf } from "../paths/item-path";
import type { ConfigFile, KeyPath } from "../schema/config-file";
import type { TermSource, VocabularySource } from "../schema/vocabularies";
import { foldName, nameFinder } from "../sections/names";
import { readFields, type FieldContext } from "./read-fields";

type Known = Pick<Rules, "types" | "schemes">;

const BARE = { parent: undefined, formerly: [], fields: {} } as const;

export function readVocabularies(context: FieldContext, known: Known): Map<string, Vocabulary> {
  return new Map(
    Object.entries(context.vocabularies).map(([id, source]) => [id, readVocabulary(context, known, id, source)]),
  );
}

/** A term's values can be checked only once the rules are whole, since a field type may ask them anything. */
export function reportTermValues(file: ConfigFile, rules: Rules): void {
  const keysOf = (term: Term): KeyPath => [...(term.parent ? [...keysOf(term.parent), "children"] : []), term.key];
  for (const { id, terms, fields } of rules.vocabularies.values()) {
    for (const term of terms) {
      for (const { field, message } of valueProblems(rules, fields, term.fields))
        file.report(["vocabularies", id, "terms", ...keysOf(term), ...field], `In the term ${term.id}: ${message}`);
    }
  }
}

function readVocabulary(context: FieldContext, known: Known, id: string, source: VocabularySource): Vocabulary {
  const { file } = context;
  const keys = ["vocabularies", id];
  const scheme = known.schemes.find((each) => each.id === source.sections);
  const type = source.type === undefined ? undefined : known.types.get(source.type);
  const fields = readFields(context, [...keys, "fields"], source.fields);
  const free = source.free ?? false;
  const terms = scheme ? termsFrom(id, scheme) : listedTerms(file, id, fields, [...keys, "terms"], source.terms);

  const borrowed = (["sections", "type"] as const).find((key) => source[key] !== undefined);
  const extra = (["type", "terms", "free", "fields"] as const).find((key) => key !== borrowed && source[key]);
  if (borrowed && extra) {
    file.report([...keys, extra], `A vocabulary with "${borrowed}" has no "${extra}" of its own. Remove one of them.`);
  } else if (source.sections !== undefined && !scheme) {
    const ids = listed(
      known.schemes.map((each) => each.id),
      "or",
    );
    const fix = ids ? `Use ${ids}.` : "Add it to sections.yml.";
    file.report([...keys, "sections"], `There is no scheme "${source.sections}". ${fix}`);
  } else if (source.type !== undefined && (!type || type.isComponent)) {
    const ids = [...known.types.values()].filter((each) => !each.isComponent).map((each) => each.id);
    file.report([...keys, "type"], `There is no type of items "${source.type}". Use ${listed(ids, "or", 20)}.`);
  } else if (!borrowed && !free && terms.length === 0) {
    file.report(keys, `"${id}" has no terms. Give it "terms", "sections", "type" or "free: true".`);
  }
  if (allFields(fields).some(({ to }) => to)) {
    const message = `A listed term can't refer to items, since nothing would mend the path. Use "type" for such terms.`;
    file.report([...keys, "fields"], message);
  }

  const find = nameFinder(undefined, terms, "term");
  const named = (name: string): TermLookup => {
    if (type) return itemTerm(id, type, referencePath(name));
    // Listing the candidates for every free tag would be wasted work.
    const { sections: [term] = [], fault = "" } = free && terms.length === 0 ? {} : find(name);
    if (term) return { term };
    const key = foldName(name) || name.trim();
    return free && key ? { term: { ...BARE, vocabulary: id, id: key, key, label: name.trim() } } : { fault };
  };
  return {
    id,
    label: source.label ?? labelFor(id),
    free,
    terms,
    scheme,
    type,
    fields,
    source,
    named: memoize(named),
  };
}

function itemTerm(vocabulary: string, type: NonNullable<Vocabulary["type"]>, path: string): TermLookup {
  if (!type.matches(path)) return { fault: `"${path}" is not the path of a ${type.label}` };
  const stem = nameOf(path).replace(/\.[^.]+$/, "");
  const key = /^_?index$/i.test(stem) ? nameOf(folderOf(path)) : stem;
  return { term: { ...BARE, vocabulary, id: path, key, label: labelFor(key) } };
}

function termsFrom(vocabulary: string, { sections }: Scheme): Term[] {
  const terms = new Map<Section, Term>();
  for (const section of sections) {
    const { id, key, label, formerly, parent } = section;
    if (parent) terms.set(section, { vocabulary, id, key, label, formerly, parent: terms.get(parent), fields: {} });
  }
  return [...terms.values()];
}

function listedTerms(
  file: ConfigFile,
  vocabulary: string,
  defined: readonly Field[],
  keys: KeyPath,
  sources: TermSource["children"] = {},
  parent?: Term,
): Term[] {
  const seen = new Map<string, string>();
  return Object.entries(sources).flatMap(([key, source]) => {
    const { label = labelFor(key), formerly = [], children, ...values } = source ?? {};
    const twin = seen.get(foldName(key));
    if (twin) file.report([...keys, key], `"${key}" and "${twin}" differ only in letter case. Rename one.`);
    seen.set(foldName(key), key);
    for (const name of Object.keys(values).filter((each) => !defined.some((field) => field.key === each))) {
      const message = `"${name}" is not a field of this vocabulary. Add it to "fields", or put it under "children".`;
      file.report([...keys, key, name], message);
    }
    const fields = { ...defaultsOf(defined), ...values };
    const term: Term = { vocabulary, id: parent ? `${parent.id}/${key}` : key, key, label, formerly, parent, fields };
    return [term, ...listedTerms(file, vocabulary, defined, [...keys, key, "children"], children, term)];
  });
}
