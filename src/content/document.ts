/** A front-matter value. Dates, and whole numbers too large for a double, are the strings that the file spells. */
export type Value = null | boolean | number | string | Value[] | { [key: string]: Value };
export type Fields = { [key: string]: Value };

/** Keys and list positions from the top of the front matter down to one value. */
export type FieldPath = readonly (string | number)[];

/** How a file holds its fields. A YAML file is all fields; the others are Markdown or MDX. */
export type Format = "yaml" | "toml" | "json" | "none" | "yaml-file";

export interface Problem {
  /** An error stops publishing. Nothing stops saving a draft. */
  readonly severity: "error" | "warning";
  /** The cause and the way out, without the file's name or the line. */
  readonly message: string;
  /** Counted from 1, in the whole file. */
  readonly line: number;
}

export interface Document {
  readonly format: Format;
  /** Empty when they cannot be read, or when a YAML file is not a mapping. */
  readonly fields: Fields;
  /** The `title` field, else `name`, else the first heading, on one line. */
  readonly title: string | undefined;
  readonly body: string;
  /** The line of the file on which the body begins. */
  readonly bodyLine: number;
  readonly problems: readonly Problem[];
  /** Its front matter is JavaScript. `fields` are what that spells out, and they can't be set. */
  readonly isProgram?: boolean;
}

/** Sets a field, or removes it when there is no value. */
export interface FieldEdit {
  readonly path: FieldPath;
  readonly value: Value | undefined;
}
