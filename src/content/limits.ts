export const MAX_CONTENT_BYTES = 10 * 1024 * 1024;

/** Front matter, or a whole YAML file. Parsed, it takes many times its size in memory. */
export const MAX_FIELDS_CHARACTERS = 2 * 1024 * 1024;

export { MAX_DEPTH } from "../rules/schema/limited-yaml";

/** Both are counted with YAML aliases expanded. */
export const MAX_VALUES = 250_000;
export const MAX_EXPANDED_CHARACTERS = 4 * MAX_FIELDS_CHARACTERS;
