import type { JSX } from "preact";
import type { Control, FormNode } from "../../protocol/sidebar";
import { Icon, UserText } from "../shared/parts";
import { useActions, useTyping } from "./session";
import { Thumbnail } from "./thumbnails";

export function idOf({ file, path }: FormNode): string {
  return encodeURIComponent(JSON.stringify([file, ...path]));
}

interface ToolProps {
  readonly icon: string;
  readonly label: string;
  readonly id?: string;
  readonly onClick: () => void;
}

export function ToolButton({ icon, label, ...rest }: ToolProps): JSX.Element {
  return (
    <button type="button" class="plain" title={label} aria-label={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}

/** The control of one value that holds no others. In a list, the list has the button that removes it. */
export function Scalar({ node, inList }: { readonly node: FormNode; readonly inList: boolean }): JSX.Element | null {
  const { view, send, change, ask } = useActions();
  const { label } = node;
  const control: Control = node.control;
  const typing = useTyping(node, "text" in control ? control.text : "");
  const timing = useTyping(node, control.kind === "date" ? control.time : "", "time");
  const id = idOf(node);
  const named = {
    id,
    "aria-label": label,
    "aria-required": node.required,
    "aria-invalid": node.problem !== undefined,
    "aria-describedby": `${id}-about`,
  };
  const text = { ...named, ...typing, dir: "auto" as const };
  switch (control.kind) {
    case "line":
    case "lines": {
      const oneLine = (event: KeyboardEvent): unknown =>
        control.kind === "line" && event.key === "Enter" && !event.isComposing && event.preventDefault();
      return <textarea {...text} class={control.kind} rows={1} onKeyDown={oneLine} />;
    }
    case "number":
      return <input {...named} {...typing} type="number" step="any" />;
    case "checkbox":
      return (
        <input
          {...named}
          type="checkbox"
          checked={control.checked}
          onChange={({ currentTarget: { checked } }) => change(node, { kind: "check", checked })}
        />
      );
    case "date":
      return (
        <div class="row wrap">
          <input {...named} {...typing} type="date" max="9999-12-31" />
          {control.time && <input {...timing} type="time" aria-label={`${label}, time`} />}
          {control.zone && <span class="quiet">{/^z$/i.test(control.zone) ? "UTC" : control.zone}</span>}
        </div>
      );
    case "color": {
      const value = /^#[0-9a-f]{6}$/i.test(typing.value) ? typing.value : "#000000";
      return (
        <div class="row">
          <input {...typing} value={value} type="color" aria-label={`${label}, colour picker`} />
          <input {...text} type="text" />
        </div>
      );
    }
    case "image":
    case "file":
      return (
        <div class="stack">
          {control.kind === "image" && control.text && <Thumbnail file={node.file} link={control.text} />}
          <div class="row">
            <input {...text} type="text" />
            {control.attachable && (
              <button type="button" aria-label={`Choose ${label}`} onClick={() => ask("choose", node)}>
                Choose…
              </button>
            )}
          </div>
        </div>
      );
    case "select":
    case "section":
      return (
        <select
          {...named}
          value={control.text}
          onChange={({ currentTarget: { value } }) => change(node, { kind: "text", text: value })}
        >
          <option value="">None</option>
          {control.options.map((option) => (
            <option key={option.value} value={option.value}>
              {option.label}
            </option>
          ))}
        </select>
      );
    case "term":
    case "reference":
      return (
        <div class="row">
          <button
            type="button"
            class="picker"
            id={id}
            aria-label={`${label}: ${control.title || "Choose"}`}
            aria-describedby={`${id}-about`}
            onClick={() => ask("choose", node)}
          >
            <Icon name={control.kind === "term" ? "tag" : "link"} />
            <UserText text={control.title || "Choose…"} />
          </button>
          {control.text && control.kind === "reference" && (
            <button type="button" aria-label={`Edit ${label}`} onClick={() => ask("editReferenced", node)}>
              Edit…
            </button>
          )}
          {control.text && !inList && (
            <ToolButton
              icon="close"
              label={`Clear ${label}`}
              onClick={() => change(node, { kind: "text", text: "" })}
            />
          )}
        </div>
      );
    case "raw":
      return (
        <div class="row">
          <UserText text={control.text || "Empty"} lines={2} />
          <button type="button" id={id} onClick={() => send({ kind: "open", root: view.root, file: node.file })}>
            Edit as Text
          </button>
        </div>
      );
    default:
      return null;
  }
}
