import { z } from "zod";
import { labelFor } from "../../base/phrases";
import { id, label, mapOf } from "./parts";

export const SORT_KEYS = ["title", "type", "state", "section", "term", "author", "date", "path"] as const;

export type SortKey = (typeof SORT_KEYS)[number];

const DATE_ADVICE = 'Write a day, such as 2026-03-31, or an age, such as "7 days"';
const UNITS: Readonly<Record<string, number>> = { h: 3600, d: 86_400, w: 604_800 };

/** The first and last second of a day in local time, or the moment that lies an age back. */
export function spanOf(text: string, now = Date.now() / 1000): [number, number] | undefined {
  const [, count, unit = ""] = /^(\d+) ?(h|hours?|d|days?|w|weeks?)$/.exec(text.trim()) ?? [];
  const moment = now - Number(count) * (UNITS[unit.charAt(0)] ?? 0);
  if (count) return [moment, moment];
  const [year = NaN, month = NaN, day = NaN] = /^(\d{4})-(\d\d)-(\d\d)$/.exec(text.trim())?.slice(1).map(Number) ?? [];
  const start = new Date(year, month - 1, day);
  if (start.getMonth() !== month - 1) return undefined;
  return [start.getTime() / 1000, new Date(year, month - 1, day + 1).getTime() / 1000 - 1];
}

export function dateFault(text: string): string {
  return `"${text}" is not a date. ${DATE_ADVICE}.`;
}

/** YAML reads a tag such as 2024 as a number. */
const words = z.union([z.string(), z.number()]).transform(String);
const date = z.string().refine((text) => spanOf(text) !== undefined, DATE_ADVICE);

export const querySchema = z.strictObject({
  text: words.optional().describe("Words that the title or path has; for revisions, also the log message."),
  type: words.optional().describe("This content type."),
  state: words.optional().describe("This state of the latest revision."),
  section: words.optional().describe("This section or one below it."),
  term: words.optional().describe('This term or one below it, as "name" or "vocabulary:name".'),
  author: words.optional().describe('An email address, a name, or "me" for whoever is looking.'),
  mine: z.boolean().optional().describe("Only items that whoever is looking owns or is drafting."),
  since: date.optional().describe('Changed on or after a day, or within an age such as "7 days".'),
  until: date.optional().describe("Changed on or before a day, or at least an age ago."),
  sort: z
    .enum(SORT_KEYS.flatMap((key) => [key, `-${key}`]))
    .optional()
    .describe("The order. A minus reverses it."),
  revisions: z.boolean().optional().describe("A row for each revision, not for each item."),
});

export type Query = Readonly<z.output<typeof querySchema>>;

export const listsSchema = mapOf(id, z.strictObject({ label: label.optional(), ...querySchema.shape }));

export interface SavedList {
  readonly id: string;
  readonly label: string;
  readonly query: Query;
}

/** What a list names is looked up when it is opened, so that an outdated list never stops the site. */
export function readLists(sources: z.output<typeof listsSchema> = {}): SavedList[] {
  return Object.entries(sources).map(([id, { label, ...query }]) => ({ id, label: label ?? labelFor(id), query }));
}
