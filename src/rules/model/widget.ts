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
