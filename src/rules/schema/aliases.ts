import { z } from "zod";
import { listed } from "../../base/phrases";
import { pathFault } from "../paths/item-path";
import type { ConfigFile } from "./config-file";
import { listOf } from "./parts";

export const ON_CHANGE = ["keep", "replace", "redirect"] as const;
export type OnChange = (typeof ON_CHANGE)[number];

export const TOKEN = /\[([^[\]]*)\]/g;
const PLAIN_TOKENS = ["title", "type", "section", "year", "month", "day", "folder"];
const KEYED_TOKENS = ["field", "term"];

const SHORT_WORDS =
  "a an as at before but by for from is in into like of off on onto per since than the this that to up via with";

const onChange = z
  .enum(ON_CHANGE)
  .optional()
  .describe("What becomes of a live alias when its tokens change. The default is keep.");

export const aliasSchema = z.strictObject({
  pattern: z.string().min(1).describe("The address, with tokens such as [type]/[title]."),
  field: z.string().min(1).optional().describe("The front-matter key that holds it. The default is url."),
  onChange,
});

export const aliasSettingsSchema = z.strictObject({
  separator: z.enum(["-", "_", ""]).optional().describe("What stands between words. The default is -."),
  maxLength: z.int().min(10).optional().describe("Characters in a whole alias. The default is 150."),
  maxTokenLength: z.int().min(1).optional().describe("Characters in one token. The default is 100."),
  ignoreWords: listOf(z.string()).optional().describe("Words that are left out. The default is short English ones."),
  transliterate: z.boolean().optional().describe("False keeps accents, Greek and Cyrillic."),
  onChange,
  redirects: z
    .string()
    .regex(/^(aliases|redirect_from|(.+\/)?_redirects)$/, "Write aliases, redirect_from or a _redirects file's path")
    .optional()
    .describe("Where old addresses go: aliases, redirect_from, or a file such as static/_redirects."),
});

export interface AliasSettings {
  readonly separator: string;
  readonly maxLength: number;
  readonly maxTokenLength: number;
  readonly ignoreWords: readonly string[];
  readonly transliterate: boolean;
}

export const DEFAULT_ALIAS_SETTINGS: AliasSettings = {
  separator: "-",
  maxLength: 150,
  maxTokenLength: 100,
  ignoreWords: SHORT_WORDS.split(" "),
  transliterate: true,
};

/** How the items of one type get their addresses. */
export interface AliasRule extends AliasSettings {
  readonly pattern: string;
  readonly field: string;
  readonly onChange: OnChange;
  readonly redirects:
    { readonly field: string; readonly file?: never } | { readonly file: string; readonly field?: never };
}

type AliasSource = z.output<typeof aliasSchema>;

interface AliasConfig {
  readonly types: Readonly<Record<string, { alias?: AliasSource }>>;
  readonly vocabularies?: Readonly<Record<string, { type?: string; alias?: AliasSource }>>;
  readonly aliases?: z.output<typeof aliasSettingsSchema>;
}

/** The rules by type. A vocabulary's pattern is that of the type of its term pages, unless that has its own. */
export function readAliasRules(file: ConfigFile, config: AliasConfig): Map<string, AliasRule> {
  const { types, vocabularies = {}, aliases: settings = {} } = config;
  const sources = Object.entries(types).map(([type, { alias }]) => ({ type, alias, keys: ["types", type, "alias"] }));
  for (const [id, { type, alias }] of Object.entries(vocabularies)) {
    if (!alias) continue;
    const keys = ["vocabularies", id, "alias"];
    const pattern = alias.pattern.replaceAll("[vocabulary]", id).replaceAll("[term]", "[title]");
    if (type) sources.push({ type, keys, alias: { ...alias, pattern } });
    else file.report(keys, `The terms of "${id}" have no files to hold an alias. Give it a "type", or remove "alias".`);
  }
  const fault = settings.redirects === undefined ? undefined : pathFault(settings.redirects);
  if (fault) file.report(["aliases", "redirects"], `This ${fault}. Name a file of the site.`);
  const rules = new Map<string, AliasRule>();
  for (const { type, keys, alias } of sources) {
    if (!alias || rules.has(type)) continue;
    const { pattern, field = "url", onChange = settings.onChange ?? "keep" } = alias;
    const wrong = patternFault(pattern, field, Object.keys(vocabularies));
    if (wrong) file.report([...keys, "pattern"], wrong);
    const place = settings.redirects ?? (field === "permalink" ? "redirect_from" : "aliases");
    const redirects = place.endsWith("_redirects") ? { file: place } : { field: place };
    rules.set(type, { ...DEFAULT_ALIAS_SETTINGS, ...settings, pattern, field, onChange, redirects });
  }
  return rules;
}

/** Why this can't be a page's address, as the end of a sentence. */
export function aliasFault(alias: string): string | undefined {
  if (/(^|\/)\.\.?(\/|$)/.test(alias)) return 'has "." or ".." as a part';
  if (/[\s\p{Cc}\\:?#*<>"|[\]]/u.test(alias)) return 'has a space or one of \\ : ? # * < > " | [ ]';
  return alias === "" ? "is empty" : undefined;
}

function patternFault(pattern: string, field: string, vocabularies: readonly string[]): string | undefined {
  for (const [token, inside = ""] of pattern.matchAll(TOKEN)) {
    if (inside === `field:${field}`) return `${token} is the alias itself. Use another field.`;
    if (inside.startsWith("term:") && !vocabularies.includes(inside.slice("term:".length)))
      return `${token} names no vocabulary. Use a key of "vocabularies".`;
    if (PLAIN_TOKENS.includes(inside) || KEYED_TOKENS.includes(/^(\w+):./.exec(inside)?.[1] ?? "")) continue;
    const known = [...PLAIN_TOKENS, ...KEYED_TOKENS.map((name) => `${name}:<key>`)].map((name) => `[${name}]`);
    return `${token} is not a token. Use ${listed(known, "or", 20)}.`;
  }
  const fault = aliasFault(pattern.replace(TOKEN, "x"));
  return fault && `Outside its tokens, the pattern ${fault}. Take that out.`;
}
