import type { z } from "zod";
import type { AliasRule } from "../schema/aliases";
import type { configSchema } from "../schema/files";
import type { SavedList } from "../schema/lists";
import type { Queue } from "../schema/queues";
import type { GeneratorId } from "../schema/site";
import type { VocabularySource } from "../schema/vocabularies";
import type { People } from "./people";
import type { Scheme } from "./section";
import type { Widget } from "./widget";
import type { Workflow } from "./workflow";

/** Of the branches that are pushed for pull requests. */
export const PROPOSAL_PREFIX = "copydesk-publish/";

/** The whole configuration, checked. */
export interface Rules {
  readonly liveBranch: string;
  /** Ends in a slash. */
  readonly draftPrefix: string;
  readonly publishing: "push" | "pull-request";
  readonly host: "github" | "gitlab" | "gitea" | undefined;
  /** `root` is "" for the repository's own. */
  readonly site?:
    | {
        readonly generator: GeneratorId;
        readonly root: string;
        readonly timeout?: number | undefined;
        readonly url?: string | undefined;
        readonly build?: string | undefined;
      }
    | undefined;
  readonly types: ReadonlyMap<string, ContentType>;
  readonly workflows: ReadonlyMap<string, Workflow>;
  readonly people: People;
  readonly media: { readonly folder: string; readonly url?: string | undefined } | undefined;
  readonly schemes: readonly Scheme[];
  /** By type. */
  readonly aliases: ReadonlyMap<string, AliasRule>;
  readonly lists: readonly SavedList[];
  readonly queues: readonly Queue[];
  readonly vocabularies: ReadonlyMap<string, Vocabulary>;
}

export type TypeSource = z.output<typeof configSchema>["types"][string];

export interface ContentType {
  readonly id: string;
  readonly label: string;
  readonly files: readonly string[];
  readonly create: string | undefined;
  readonly frontMatter: NonNullable<TypeSource["frontMatter"]>;
  readonly template: NonNullable<TypeSource["template"]>;
  readonly workflow: Workflow;
  readonly fields: readonly Field[];
  readonly hasReferences: boolean;
  /** Some owned reference points at this type, so its files belong to other items and are not items themselves. */
  readonly isComponent: boolean;
  readonly source: TypeSource;
  matches(path: string): boolean;
}

/** A field of a content type, as config.yml defines it. */
export interface Field {
  readonly key: string;
  readonly label: string;
  readonly type: FieldType;
  readonly help?: string | undefined;
  readonly required: boolean;
  /** Holds a list of values of its type. */
  readonly multiple: boolean;
  readonly default?: unknown;
  readonly pattern?: RegExp | undefined;
  /** A number's value, a text's length, or a date. */
  readonly min?: number | string | undefined;
  readonly max?: number | string | undefined;
  /** A choice's labels, by value. */
  readonly options?: ReadonlyMap<string, string> | undefined;
  /** What a list holds. */
  readonly of?: Field | undefined;
  /** What an object holds. */
  readonly fields?: readonly Field[] | undefined;
  /** The ids of the content types that a reference may point at. */
  readonly to?: readonly string[] | undefined;
  readonly owned: boolean;
  readonly vocabulary?: string | undefined;
  /** For another extension's field type. */
  readonly settings?: Readonly<Record<string, unknown>> | undefined;
}

/** All that there is to a kind of field. Each function is about one value, also in a field that holds several. */
export interface FieldType {
  /** Another extension's id has a dot in it, as in "acme.colour". */
  readonly id: string;
  /** The JSON Schema of a value. Its `description` completes "… must be". */
  readonly schema: { readonly description: string } & Readonly<Record<string, unknown>>;
  /** The settings that a field of this type must have. */
  readonly needs?: readonly (keyof Field)[];
  /** Missing values, null and blank text are always empty. */
  isEmpty?(value: unknown): boolean;
  /** What is wrong with a value that fits the schema, completing "<the field's label> …". */
  validate?(value: never, field: Field, rules: Rules): string | undefined;
  widget(field: Field): Widget;
  /** The value as plain text, for lists, previews and summaries of changes. */
  format(value: never, field: Field): string;
}

export interface Term {
  /** The id of its vocabulary. */
  readonly vocabulary: string;
  /** Its path in the hierarchy, such as "sea/fishing". A free tag has its name in lower case, and an item its path. */
  readonly id: string;
  readonly key: string;
  readonly label: string;
  readonly parent: Term | undefined;
  readonly formerly: readonly string[];
  readonly fields: Readonly<Record<string, unknown>>;
}

export type TermLookup = { term: Term; fault?: undefined } | { term?: undefined; fault: string };

export interface Vocabulary {
  readonly id: string;
  readonly label: string;
  readonly free: boolean;
  /** Those that the configuration lists, each before its children. Free tags and items are known only to the index. */
  readonly terms: readonly Term[];
  /** Set if its terms are the sections of a scheme. */
  readonly scheme: Scheme | undefined;
  /** Set if its terms are items. Content then names a term by its path, as in a reference. */
  readonly type: ContentType | undefined;
  readonly fields: readonly Field[];
  readonly source: VocabularySource;
  /** The one term with this id, key, label or former name, in any letter case. */
  named(name: string): TermLookup;
}
