import type { Field } from "../model/rules";
import type { Widget, WidgetPart } from "../model/widget";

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
