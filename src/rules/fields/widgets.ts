import type { Rules } from "../config/read-rules";

/** A field of a content type, as config.yml defines it. */
export interface Field {
  readonly key: string;
  readonly label: string;
  readonly type: FieldType;
  readonly help?: string | undefined;
  readonly required: boolean;
  /** Holds a list of values of its type. */
  readonly multiple: boolean;
  readonly default?: unknown;
  readonly pattern?: RegExp | undefined;
  /** A number's value, a text's length, or a date. */
  readonly min?: number | string | undefined;
  readonly max?: number | string | undefined;
  /** A choice's labels, by value. */
  readonly options?: ReadonlyMap<string, string> | undefined;
  /** What a list holds. */
  readonly of?: Field | undefined;
  /** What an object holds. */
  readonly fields?: readonly Field[] | undefined;
  /** The ids of the content types that a reference may point at. */
  readonly to?: readonly string[] | undefined;
  readonly owned: boolean;
  readonly vocabulary?: string | undefined;
  /** For another extension's field type. */
  readonly settings?: Readonly<Record<string, unknown>> | undefined;
}

/** How a form shows one value. It is plain data, so that it can be sent to a webview. */
export type Widget =
  | { readonly kind: "line" | "lines" | "number" | "checkbox" | "date" | "color" | "image" | "file" | "raw" }
  | { readonly kind: "select"; readonly options: readonly { value: string; label: string }[] }
  | { readonly kind: "term"; readonly vocabulary: string }
  | { readonly kind: "reference"; readonly to: readonly string[]; readonly owned: boolean }
  | { readonly kind: "list"; readonly of: Widget }
  | { readonly kind: "group"; readonly parts: readonly WidgetPart[] };

export interface WidgetPart {
  readonly key: string;
  readonly label: string;
  readonly widget: Widget;
  readonly required?: boolean;
  readonly help?: string | undefined;
}

/** All that there is to a kind of field. Each function is about one value, also in a field that holds several. */
export interface FieldType {
  /** Another extension's id has a dot in it, as in "acme.colour". */
  readonly id: string;
  /** The JSON Schema of a value. Its `description` completes "… must be". */
  readonly schema: { readonly description: string } & Readonly<Record<string, unknown>>;
  /** The settings that a field of this type must have. */
  readonly needs?: readonly (keyof Field)[];
  /** Missing values, null and blank text are always empty. */
  isEmpty?(value: unknown): boolean;
  /** What is wrong with a value that fits the schema, completing "<the field's label> …". */
  validate?(value: never, field: Field, rules: Rules): string | undefined;
  widget(field: Field): Widget;
  /** The value as plain text, for lists, previews and summaries of changes. */
  format(value: never, field: Field): string;
}

export function widgetOf(field: Field): Widget {
  const widget = field.type.widget(field);
  return field.multiple ? { kind: "list", of: widget } : widget;
}

export function partsOf(fields: readonly Field[]): WidgetPart[] {
  return fields.map((field) => {
    const { key, label, required, help } = field;
    return { key, label, required, help, widget: widgetOf(field) };
  });
}
