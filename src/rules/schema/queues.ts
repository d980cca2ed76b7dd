import { z } from "zod";
import { id, label, listOf, mapOf } from "./parts";

export const queuesSchema = mapOf(
  id,
  z.strictObject({
    label: label.optional(),
    file: z
      .string()
      .regex(/\.(ya?ml|json)$/i, "Name a .yml, .yaml or .json file")
      .describe("The data file that holds the list, from the repository's root."),
    types: listOf(id).optional().describe("The types that it takes. The default is all."),
    max: z.int().min(1).optional().describe("The most items that it holds."),
  }),
);

/** A hand-ordered list of published items. */
export interface Queue {
  readonly id: string;
  readonly label: string;
  readonly file: string;
  /** Missing if it takes all types. */
  readonly types: readonly string[] | undefined;
  readonly max: number | undefined;
}
