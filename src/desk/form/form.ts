import { labelFor } from "../../base/phrases";
import { partsOf as filesOf, type Item } from "../../catalog/item";
import type { Part } from "../../catalog/parts";
import { summarize } from "../../catalog/summaries";
import type { FieldPath, Value } from "../../content/document";
import { isFields, keysOf, valueAt } from "../../content/values";
import { referencePath } from "../../rules/fields/references";
import { fieldProblems, type FieldProblem } from "../../rules/fields/validate";
import { fieldAt } from "../../rules/fields/values";
import { partsOf } from "../../rules/fields/widgets";
import { breadcrumbOf, type Scheme } from "../../rules/model/section";
import type { Widget, WidgetPart } from "../../rules/model/widget";
import { schemesFor } from "../../rules/sections/access";
import type { Context } from "../core/context";
import { sectionChoices } from "../items/section-choices";
import type { Control, Form, FormNode, FormPlace, Option } from "./form-nodes";
import { canShow, dateParts, guessWidget } from "./guess";

export interface FormSource {
  readonly context: Context;
  readonly item: Item;
  /** A file's text as its editor holds it, saved or not. */
  readonly textOf: (file: string) => string | undefined;
  readonly titleOf: (path: string) => string | undefined;
}

/** Past this, a list or a group is left to the text. A data file can hold thousands of values. */
const MOST_CONTROLS = 500;
const LONGEST_RAW = 300;

type Naming = Omit<WidgetPart, "key" | "widget">;

/** The form of an item's latest text, with its components in place. Missing if its draft deletes it. */
export function formOf(source: FormSource): Form | undefined {
  const { item } = source;
  const [main, ...components] = item.latest ? filesOf(item, item.latest) : [];
  const unshown = new Map(components.map((part) => [part.path, part]));
  return main && new Sheet(source, main, unshown).form();
}

export function nodeAt(nodes: readonly FormNode[], place: FormPlace): FormNode | undefined {
  for (const node of nodes) {
    const { control } = node;
    if (node.file === place.file && samePath(node.path, place.path)) return node;
    const inner = "entries" in control ? control.entries : "nodes" in control ? control.nodes : undefined;
    const found = nodeAt(inner ?? (control.kind === "component" ? (control.form?.nodes ?? []) : []), place);
    if (found) return found;
  }
  return undefined;
}

/** One file's share of a form. */
class Sheet {
  private readonly summary: Part["summary"];
  private readonly schemes: readonly Scheme[];
  private faults: readonly FieldProblem[] = [];
  private readonly problems: string[] = [];
  private controls = 0;

  constructor(
    private readonly source: FormSource,
    private readonly part: Part,
    /** Each component is shown once, which also ends a cycle. */
    private readonly unshown: Map<string, Part>,
  ) {
    const text = source.textOf(part.path);
    this.summary = text === undefined ? part.summary : summarize(part.path, Buffer.from(text));
    this.schemes = part.path === source.item.path ? schemesFor(source.context.rules, part.type) : [];
  }

  form(): Form {
    const { path: file, type } = this.part;
    const { fields, title, problems = [] } = this.summary;
    const head = { file, type: type.label, title, problems: this.problems };
    this.problems.push(...problems.map(({ line, message }) => `Line ${line}: ${message}`));
    const broken = problems.find(({ severity }) => severity === "error");
    if (broken) return { ...head, nodes: [], broken };
    if (this.summary.isProgram) {
      const message = "This front matter is JavaScript, which Copydesk never runs. Edit it as text.";
      return { ...head, nodes: [], broken: { message, line: 1 } };
    }
    this.faults = fieldProblems(this.source.context.rules, type, { path: file, fields });
    this.problems.push(...this.faults.map(({ message }) => message));
    const nodes = this.nodes(partsOf(type.fields), []);
    for (const { field, label } of this.schemes) {
      const path = field?.split(".");
      if (path && !nodeAt(nodes, { file, path })) nodes.push(this.node({ label }, undefined, path, this.at(path)));
    }
    return { ...head, nodes };
  }

  private at(path: FieldPath): Value | undefined {
    return valueAt(this.summary.fields, path);
  }

  private nodes(defined: readonly WidgetPart[], within: FieldPath): FormNode[] {
    // A key that was only just emptied keeps its control, so that it can be filled in again.
    const holders = [valueAt(this.part.summary.fields, within), this.at(within)].filter(isFields);
    const inList = within.some((key) => typeof key === "number");
    const others = keysOf(...(inList ? holders.slice(-1) : holders))
      .filter((key) => !defined.some((part) => part.key === key))
      .slice(0, MOST_CONTROLS)
      .map((key) => ({ key, label: labelFor(key) || '""', widget: undefined }));
    return [...defined, ...others].map(({ key, widget, ...naming }) =>
      this.node(naming, widget, [...within, key], this.at([...within, key])),
    );
  }

  private node(naming: Naming, defined: Widget | undefined, path: FieldPath, value: Value | undefined): FormNode {
    this.controls++;
    const scheme = this.schemeAt(path);
    const label = scheme && !defined ? scheme.label : naming.label;
    const asScheme: Widget | undefined = scheme?.multiple ? { kind: "list", of: { kind: "line" } } : undefined;
    // The saved value decides a guess, so that a control doesn't change its kind under someone's fingers.
    const wanted = asScheme ?? defined ?? guessWidget(valueAt(this.part.summary.fields, path) ?? value);
    const widget = canShow(wanted, value) ? wanted : guessWidget(value);
    const control = this.control(label, widget, path, value, widget === defined);
    const problem = this.faults.find(({ field }) => samePath(field, path))?.message;
    return { ...naming, label, file: this.part.path, path, problem, control };
  }

  private schemeAt(path: FieldPath): Scheme | undefined {
    return this.schemes.find(({ field }) => field === path.join("."));
  }

  private control(label: string, widget: Widget, path: FieldPath, value: Value | undefined, known: boolean): Control {
    const text = value === undefined || value === null || typeof value === "object" ? "" : String(value);
    const size = typeof value === "object" ? Object.keys(value ?? {}).length : 0;
    if (widget.kind === "raw" || (size > 0 && this.controls + size > MOST_CONTROLS))
      return { kind: "raw", text: (text || JSON.stringify(value ?? undefined) || "").slice(0, LONGEST_RAW) };
    const scheme = this.schemeAt(typeof path.at(-1) === "number" ? path.slice(0, -1) : path);
    if (scheme && widget.kind !== "list" && widget.kind !== "group") return this.section(scheme, text);
    switch (widget.kind) {
      case "group":
        return { kind: "group", nodes: this.nodes(widget.parts, path) };
      case "list": {
        const values = entriesOf(value);
        const entry = (each: Value | undefined, index: number, of = known ? widget.of : undefined): FormNode =>
          this.node({ label: `${label} ${index + 1}` }, of, [...path, index], each);
        const entries = values.map((each, index) => {
          const node = entry(each, index);
          const form = node.control.kind === "component" ? node.control.form : undefined;
          return form ? { ...node, label: `${form.type} ${index + 1}` } : node;
        });
        return { kind: "list", entries, next: entry(undefined, values.length, widget.of) };
      }
      case "checkbox":
        return { kind: "checkbox", checked: value === true };
      case "date": {
        const { day = "", time = "", zone = "" } = dateParts(text) ?? {};
        return { kind: "date", text: day, time: time && time.padStart(5, "0"), zone: zone.trim() };
      }
      case "image":
      case "file": {
        // Only a field defined as such counts as a use of the file, and an unused file is not published.
        const attachable = ["image", "file"].includes(fieldAt(this.part.type.fields, path)?.type.id ?? "");
        return { kind: widget.kind, text, attachable };
      }
      case "select":
        return { kind: "select", text, options: including(widget.options, { value: text, label: text }) };
      case "term": {
        const term = text ? this.source.context.rules.vocabularies.get(widget.vocabulary)?.named(text).term : undefined;
        return { kind: "term", text, title: term?.label ?? text, vocabulary: widget.vocabulary };
      }
      case "reference":
        if (widget.owned) return { kind: "component", text, to: widget.to, form: this.component(text) };
        return { kind: "reference", text, to: widget.to, title: this.titleOf(referencePath(text)) ?? text };
      default:
        return { kind: widget.kind, text };
    }
  }

  private titleOf(path: string): string | undefined {
    return this.unshown.get(path)?.summary.title ?? this.source.titleOf(path);
  }

  private component(text: string): Form | undefined {
    const part = this.unshown.get(referencePath(text));
    if (!part) {
      if (text) this.problems.push(`The component ${text} is missing or named twice. Correct or remove it, and save.`);
      return undefined;
    }
    this.unshown.delete(part.path);
    const form = new Sheet(this.source, part, this.unshown).form();
    this.problems.push(...form.problems.map((problem) => `${form.type}: ${problem}`));
    return form;
  }

  private section(scheme: Scheme, name: string): Control {
    const own = sectionChoices(scheme, this.source.context.person, this.part.type);
    const [now] = name ? scheme.named(name).sections : [];
    const current = { value: now?.id ?? name, label: now ? breadcrumbOf(now) : name };
    const options = own.map((section) => ({ value: section.id, label: breadcrumbOf(section) }));
    return { kind: "section", text: current.value, options: including(options, current) };
  }
}

/** A lone value counts as a list of one. */
export function entriesOf(value: Value | undefined): Value[] {
  return Array.isArray(value) ? value : value === undefined || value === null || value === "" ? [] : [value];
}

function including(options: readonly Option[], current: Option): readonly Option[] {
  return current.value === "" || options.some(({ value }) => value === current.value) ? options : [current, ...options];
}

function samePath(one: FieldPath, other: FieldPath): boolean {
  return one.length === other.length && one.every((key, depth) => key === other[depth]);
}
