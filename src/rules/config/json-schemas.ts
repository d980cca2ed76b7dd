import { z } from "zod";
import { configSchema, peopleSchema, workflowsSchema, type ConfigName } from "../schema/files";
import { sectionsSchema } from "../schema/sections";

const SCHEMAS: Record<ConfigName, z.ZodType> = {
  "config.yml": configSchema,
  "workflows.yml": workflowsSchema,
  "people.yml": peopleSchema,
  "sections.yml": sectionsSchema,
};

/** A JSON Schema for each configuration file, by its name in schemas/. */
export function jsonSchemas(): [string, object][] {
  return Object.entries(SCHEMAS).map(([name, schema]) => [
    name.replace(".yml", ".schema.json"),
    { title: `Copydesk ${name}`, ...z.toJSONSchema(schema, { io: "input", target: "draft-7" }) },
  ]);
}
