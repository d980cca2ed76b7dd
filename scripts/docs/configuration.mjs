import { require } from "tsx/cjs/api";
import { anchorOf, bullets, code, plain } from "./markdown.mjs";

/** The object with named keys that a JSON Schema holds, through references, unions and maps, and the path to it. */
function objectIn(schema, path, definitions, followed = []) {
  if (schema.properties) return { schema, path };
  if (schema.$ref) {
    if (followed.includes(schema.$ref)) return undefined;
    return objectIn(definitions[schema.$ref.split("/").at(-1)], path, definitions, [...followed, schema.$ref]);
  }
  if (schema.additionalProperties) {
    const key = schema.propertyNames?.pattern?.includes("@") ? "email" : schema.propertyNames?.pattern ? "id" : "key";
    return objectIn(schema.additionalProperties, [...path, `<${key}>`], definitions, followed);
  }
  return (schema.anyOf ?? schema.allOf ?? []).map((part) => objectIn(part, path, definitions, followed)).find(Boolean);
}

const shapeOf = ({ schema }) => Object.keys(schema.properties).join();

/** Each kind of object once, under the shortest path to it: fields, terms and sections nest without end. */
function objectsOf(file) {
  const objects = new Map();
  const visit = (schema, path) => {
    const found = objectIn(schema, path, file.definitions);
    if (!found) return;
    const name = found.path.join(".");
    if (objects.get(shapeOf(found))?.name.length <= name.length) return;
    objects.set(shapeOf(found), { ...found, name });
    for (const [key, value] of Object.entries(found.schema.properties)) visit(value, [...found.path, key]);
  };
  visit(file, []);
  return objects;
}

function fileReference(file) {
  const objects = objectsOf(file);

  const line = (object, [key, value]) => {
    const description = value.description ?? file.definitions?.[value.$ref?.split("/").at(-1)]?.description;
    if (!description) throw new Error(`${file.title}: "${key}" has no description. Give its schema one.`);
    const inner = objectIn(value, [], file.definitions);
    const name = object.required?.includes(key) ? `**${code(key)}**` : code(key);
    const term = inner ? `[${name}](#${anchorOf(objects.get(shapeOf(inner)).name)})` : name;
    const choices = value.enum?.map((choice) => code(choice || '""')).join(", ");
    return `${term}${choices ? ` (${choices})` : ""}: ${plain(description)}`;
  };
  return [
    `## ${file.title.replace("Copydesk ", "")}`,
    ...[...objects.values()].flatMap(({ name, schema }) => [
      ...(name === "" ? [] : [`### ${code(name)}`]),
      bullets(
        Object.entries(schema.properties)
          .filter(([key]) => key !== "label")
          .map((property) => line(schema, property)),
      ),
    ]),
  ];
}

export function configurationReference() {
  const { jsonSchemas } = require("../../src/rules/config/json-schemas.ts", import.meta.url);
  return jsonSchemas().flatMap(([, schema]) => fileReference(schema));
}
