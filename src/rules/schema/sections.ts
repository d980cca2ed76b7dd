import { z } from "zod";
import { email, id, label, listOf, mapOf } from "./parts";

export interface SectionSource {
  label?: string | undefined;
  enabled?: boolean | undefined;
  editors?: string[] | undefined;
  roles?: string[] | undefined;
  files?: string[] | undefined;
  formerly?: string[] | undefined;
  children?: Record<string, SectionSource | null> | undefined;
}

const shared = {
  label: label.optional(),
  editors: listOf(email).optional().describe("People who hold this section and all below it."),
  roles: listOf(id).optional().describe("Roles that hold this section and all below it."),
  files: listOf(z.string().min(1)).optional().describe("With by: files, the globs of this section's content."),
  children: z
    .lazy(() => mapOf(id, section.nullable()))
    .optional()
    .describe("The sections below it."),
};

const section: z.ZodType<SectionSource> = z.strictObject({
  ...shared,
  enabled: z
    .boolean()
    .optional()
    .describe("If false, its content falls under its parent, and its grants give nothing."),
  formerly: listOf(z.string().min(1)).optional().describe("Earlier ids and names, which content may still use."),
});

const scheme = z.strictObject({
  ...shared,
  by: z
    .string()
    .regex(/^(field|files|menu|[\w-]+(\.[\w-]+)+)$/, "Use field, files, menu, or the id of another extension's scheme")
    .optional()
    .describe("How an item's sections are told: field (the default), files, menu, or another extension's scheme."),
  field: z.string().min(1).optional().describe("With by: field, the front-matter key. The default is section."),
  menu: z.string().min(1).optional().describe("With by: menu, the path of the site's navigation file."),
  base: z.string().optional().describe("With by: menu, the folder that the menu's links start from."),
  options: z.record(z.string(), z.json()).optional().describe("Passed to another extension's scheme."),
  types: listOf(id).optional().describe("The content types that it covers. The default is all."),
  multiple: z.boolean().optional().describe("Whether an item's field may name several sections."),
  denyUnassigned: z.boolean().optional().describe("Whether content without a section is closed to everyone."),
});

export const sectionsSchema = z.record(id, scheme);

export type SchemeSource = z.output<typeof scheme>;
