import { z } from "zod";
import { labelFor, listed } from "../../base/phrases";
import type { ContentType } from "../config/read-types";
import { pathFault } from "../paths/item-path";
import type { ConfigFile } from "./config-file";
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

export function readQueues(
  config: ConfigFile,
  types: ReadonlyMap<string, ContentType>,
  sources: z.output<typeof queuesSchema> = {},
): Queue[] {
  const queues: Queue[] = [];
  for (const [id, source] of Object.entries(sources)) {
    const file = source.file.replaceAll("\\", "/").replace(/^\.?\//, "");
    const rival = queues.find((queue) => queue.file.toLowerCase() === file.toLowerCase());
    const fault = rival ? `is also the file of "${rival.id}"` : pathFault(file);
    if (fault) config.report(["queues", id, "file"], `This ${fault}. Give the queue a data file of its own.`);
    for (const type of source.types?.filter((each) => !types.has(each)) ?? []) {
      config.report(["queues", id, "types"], `There is no type "${type}". Use ${listed([...types.keys()], "or", 20)}.`);
    }
    queues.push({ id, label: source.label ?? labelFor(id), file, types: source.types, max: source.max });
  }
  return queues;
}

export function takes(queue: Queue, type: ContentType | undefined): boolean {
  return type !== undefined && (queue.types?.includes(type.id) ?? true);
}
