import { z } from "zod";
import { labelFor, listed } from "../../base/phrases";
import type { ContentType } from "../model/rules";
import { pathFault } from "../paths/item-path";
import type { ConfigFile } from "../schema/config-file";
import { queuesSchema, type Queue } from "../schema/queues";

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
