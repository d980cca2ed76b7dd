import { z } from "zod";
import { aliasSchema } from "./aliases";
import { fieldsSchema } from "./fields";
import { id, label, listOf, mapOf } from "./parts";

/** Any other key is a value of one of the vocabulary's fields. */
export interface TermSource {
  label?: string | undefined;
  formerly?: string[] | undefined;
  children?: Record<string, TermSource | null> | undefined;
  [field: string]: unknown;
}

const term: z.ZodType<TermSource> = z.looseObject({
  label: label.optional(),
  formerly: listOf(z.string().min(1)).optional().describe("Earlier ids and names, which content may still use."),
  children: z
    .lazy(() => mapOf(id, term.nullable()))
    .optional()
    .describe("The terms below it."),
});

const vocabulary = z.strictObject({
  label: label.optional(),
  free: z.boolean().optional().describe("Whether content may use terms that are not listed."),
  terms: mapOf(id, term.nullable()).optional().describe("Its terms by key, each with a label, children and fields."),
  sections: id.optional().describe("A scheme of sections.yml, whose sections are the terms."),
  type: id.optional().describe("A content type whose items are the terms."),
  fields: fieldsSchema.optional().describe("The fields that the listed terms carry."),
  alias: aliasSchema.omit({ field: true }).optional().describe("The addresses of its terms' pages."),
});

export const vocabulariesSchema = mapOf(
  id,
  vocabulary.nullable().transform((source) => source ?? {}),
);

export type VocabularySource = z.output<typeof vocabulary>;
