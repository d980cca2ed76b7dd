import { z } from "zod";
import { id, label, listOf } from "./parts";

export interface FieldSource {
  type: string;
  label?: string | undefined;
  help?: string | undefined;
  required?: boolean | undefined;
  multiple?: boolean | undefined;
  default?: unknown;
  pattern?: string | undefined;
  min?: number | string | undefined;
  max?: number | string | undefined;
  options?: (string | number | boolean)[] | Record<string, string> | undefined;
  of?: FieldSource | undefined;
  fields?: Record<string, FieldSource> | undefined;
  to?: string[] | undefined;
  owned?: boolean | undefined;
  vocabulary?: string | undefined;
  settings?: Record<string, unknown> | undefined;
}

const limit = z.union([z.number(), z.iso.date("Write a number, or a date such as 2024-03-01")]);

const field: z.ZodType<FieldSource> = z.strictObject({
  type: z
    .string()
    .describe(
      "string, text, number, boolean, date, choice, list, object, image, file, term, reference, or an extension's.",
    ),
  label: label.optional(),
  help: z.string().optional().describe("Shown beside the field in the form."),
  required: z.boolean().optional().describe("Whether it needs a value to be published."),
  multiple: z.boolean().optional().describe("Whether it holds a list of values."),
  default: z.json().optional().describe("What new items start with."),
  pattern: z.string().optional().describe("A regular expression that the text must match."),
  min: limit.optional().describe("The least number, length or date."),
  max: limit.optional().describe("The greatest number, length or date."),
  options: z
    .union([z.array(z.union([z.string(), z.number(), z.boolean()])), z.record(z.string(), z.string())])
    .optional()
    .describe("A choice's values, or their labels by value."),
  of: z
    .lazy(() => field)
    .optional()
    .describe("What a list holds."),
  fields: z
    .lazy(() => fieldsSchema)
    .optional()
    .describe("What an object holds."),
  to: listOf(id).optional().describe("The content types that a reference may point at."),
  owned: z
    .boolean()
    .optional()
    .describe("Whether the referenced files are components, which belong to this item alone."),
  vocabulary: id.optional().describe("Where a term comes from."),
  settings: z.record(z.string(), z.json()).optional().describe("For another extension's field type."),
});

export const fieldsSchema = z.record(z.string().min(1), field);
