import { CopydeskError } from "../../base/errors";
import { listed } from "../../base/phrases";
import type { Rules, TermLookup, Vocabulary } from "../../rules/model/rules";
import { foldName, nameFinder } from "../../rules/sections/names";
import type { Desk } from "../core/desk";
import { wholeTermIndex, type TermEntry, type TermIndex } from "./term-index";

export interface VocabularyTerms {
  readonly vocabulary: Vocabulary;
  /** Each before its children. */
  readonly entries: readonly TermEntry[];
}

/** The terms of one vocabulary or of all, with their content. */
export async function terms(desk: Desk, request: { vocabulary?: string } = {}): Promise<VocabularyTerms[]> {
  const { rules } = await desk.catalog.refresh();
  const { vocabulary: name } = request;
  const wanted = name === undefined ? [...rules.vocabularies.values()] : [requireVocabulary(rules, name)];
  const index = await wholeTermIndex(desk.catalog, rules);
  return wanted.map((vocabulary) => ({ vocabulary, entries: index.entriesOf(vocabulary) }));
}

export function requireVocabulary({ vocabularies }: Rules, name: string): Vocabulary {
  const found = vocabularies.get(name) ?? [...vocabularies.values()].find(({ id }) => foldName(id) === foldName(name));
  if (found) return found;
  const known = listed([...vocabularies.keys()], "or", 30);
  const fix = known ? `Use ${known}.` : 'Add one under "vocabularies" in .copydesk/config.yml.';
  throw new CopydeskError("usage", `There is no vocabulary "${name}". ${fix}`);
}

/** As `vocabulary.named`, but a term that is an item also answers to its title, and has to exist. */
export function termNamed(index: TermIndex, vocabulary: Vocabulary, name: string): TermLookup {
  if (!vocabulary.type) return vocabulary.named(name);
  const known = index.entriesOf(vocabulary).map(({ term }) => term);
  if (known.length === 0) return { fault: `${vocabulary.label} has no terms yet` };
  const { sections, fault = "" } = nameFinder(undefined, known, "term")(name);
  return sections[0] ? { term: sections[0] } : { fault };
}

/** A term that the site has. "vocabulary:name" says which vocabulary, and is needed only where several have it. */
export function requireTerm(index: TermIndex, name: string): TermEntry {
  const all = [...index.rules.vocabularies.values()];
  const prefixed = all.find(({ id }) => name.startsWith(`${id}:`));
  const own = prefixed ? name.slice(prefixed.id.length + 1) : name;
  const asked = (prefixed ? [prefixed] : all).map((vocabulary) => {
    const { term, fault = `nothing has the tag "${own}"` } = termNamed(index, vocabulary, own);
    const entry = term && index.entriesOf(vocabulary).find((each) => each.term.id === term.id);
    return { entry, fault: `${vocabulary.label}: ${fault}.` };
  });
  const found = asked.flatMap(({ entry }) => entry ?? []);
  if (found[0] && found.length === 1) return found[0];
  const candidates = found.map(({ term }) => `${term.vocabulary}:${term.id}`);
  throw new CopydeskError(
    "usage",
    found.length > 1
      ? `"${name}" could mean ${listed(candidates, "or")}. Name one of those.`
      : [...asked.map(({ fault }) => fault), '"copydesk terms" lists the terms.'].join(" "),
  );
}
