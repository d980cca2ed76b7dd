import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Control, Form, FormChange, FormNode } from "../../protocol/sidebar";
import { Icon, Notice, UserText } from "../shared/parts";
import { idOf, Scalar, ToolButton } from "./controls";
import { useActions } from "./session";

type ControlOf<Kind> = Extract<Control, { kind: Kind }>;

export function Fields({ form }: { readonly form: Form }): JSX.Element {
  const { view, send } = useActions();
  const { file, broken, nodes } = form;
  if (broken) {
    return (
      <Notice kind="error" heading="The fields can't be read" detail={broken.message}>
        <button type="button" onClick={() => send({ kind: "open", root: view.root, file, line: broken.line })}>
          Go to Line {broken.line}
        </button>
      </Notice>
    );
  }
  if (nodes.length === 0) return <p class="quiet">This has no fields, only text.</p>;
  return <Nodes nodes={nodes} />;
}

function Nodes({ nodes }: { readonly nodes: readonly FormNode[] }): JSX.Element {
  const { view } = useActions();
  return (
    <fieldset class="fields" disabled={view.whyReadOnly !== undefined}>
      {nodes.map((node) => (
        <Field key={idOf(node)} node={node} />
      ))}
    </fieldset>
  );
}

/** `tools` are those of an entry of a list, which has no visible label of its own. */
function Field({ node, tools }: { readonly node: FormNode; readonly tools?: ComponentChildren }): JSX.Element {
  const { control, label, required, help, problem } = node;
  const id = idOf(node);
  const name = (
    <>
      <UserText text={label} />
      {required && <span class="quiet required">required</span>}
    </>
  );
  const about = (
    <div id={`${id}-about`} class="about">
      {help && <p class="quiet help">{help}</p>}
      {problem && (
        <p class="problem">
          <Icon name="error" />
          <UserText text={problem} lines={4} />
        </p>
      )}
    </div>
  );
  if (control.kind === "list" || control.kind === "group" || control.kind === "component") {
    return (
      <div class={`field ${tools ? "card" : control.kind}`} role="group" aria-label={label}>
        <div class="row heading">
          <span class="label">{name}</span>
          {control.kind === "component" && <ComponentTools node={node} control={control} inList={!!tools} />}
          {tools}
        </div>
        {control.kind === "list" && <List node={node} control={control} />}
        {control.kind === "group" && <Nodes nodes={control.nodes} />}
        {control.kind === "component" && <Component node={node} control={control} />}
        {about}
      </div>
    );
  }
  return (
    <div class={`field ${control.kind}`}>
      {!tools && (
        <label class="label" for={id}>
          {name}
        </label>
      )}
      <div class="row value">
        <Scalar node={node} inList={!!tools} />
        {tools}
      </div>
      {about}
    </div>
  );
}

function List({ node, control }: { readonly node: FormNode; readonly control: ControlOf<"list"> }): JSX.Element {
  const { view, change, ask } = useActions();
  const { entries, next } = control;
  const count = entries.length;
  const adder = `${idOf(node)}-add`;
  // Entries are drawn by position, so the focus has to be sent after the one that moved.
  const follow = useRef<{ serial: number; ids: string[] } | undefined>(undefined);
  useEffect(() => {
    if (!follow.current || view.applied < follow.current.serial) return;
    const found = follow.current.ids.map((id) => document.getElementById(id)).find(Boolean);
    if (document.hasFocus()) found?.focus();
    follow.current = undefined;
  }, [view]);
  const act = (what: FormChange, ...ids: string[]): void => {
    follow.current = { serial: change(node, what), ids };
  };
  const toolId = (index: number, name: string): string => `${idOf(node)}-${index}-${name}`;
  const mover = (index: number, to: number, way: "up" | "down", label: string): JSX.Element => (
    <ToolButton
      icon={`arrow-${way}`}
      id={toolId(index, way)}
      label={`Move ${label} ${way}`}
      onClick={() => act({ kind: "move", index, to, count }, toolId(to, way), toolId(to, way === "up" ? "down" : "up"))}
    />
  );
  const gap = count > 1 && <span class="gap" />;
  const { kind } = next.control;
  const chosen =
    ["term", "reference", "component"].includes(kind) || ("attachable" in next.control && next.control.attachable);
  return (
    <div class="stack">
      {entries.map((entry, index) => (
        <Field
          key={index}
          node={entry}
          tools={
            <span class="tools">
              {index > 0 ? mover(index, index - 1, "up", entry.label) : gap}
              {index < count - 1 ? mover(index, index + 1, "down", entry.label) : gap}
              <ToolButton
                icon="close"
                label={`Remove ${entry.label}`}
                onClick={() => act({ kind: "remove", index, count }, adder)}
              />
            </span>
          }
        />
      ))}
      <button
        type="button"
        class="plain add"
        id={adder}
        aria-label={`Add to ${node.label}`}
        onClick={() => (chosen ? ask("choose", node) : act({ kind: "add" }, idOf(next)))}
      >
        <Icon name="add" />
        Add
      </button>
    </div>
  );
}

interface ComponentProps {
  readonly node: FormNode;
  readonly control: ControlOf<"component">;
}

function ComponentTools({ node, control, inList }: ComponentProps & { readonly inList: boolean }): JSX.Element {
  const { view, send, change } = useActions();
  const { form, text } = control;
  return (
    <span class="tools">
      {form && (
        <ToolButton
          icon="go-to-file"
          label={`Open the text of ${node.label}`}
          onClick={() => send({ kind: "open", root: view.root, file: form.file })}
        />
      )}
      {text && !inList && (
        <ToolButton
          icon="close"
          label={`Remove ${node.label}`}
          onClick={() => change(node, { kind: "text", text: "" })}
        />
      )}
    </span>
  );
}

function Component({ node, control: { form, text } }: ComponentProps): JSX.Element {
  const { ask } = useActions();
  if (form) return <Fields key={form.file} form={form} />;
  if (text) return <UserText text={`${text} is missing, or named twice.`} lines={4} />;
  return (
    <button type="button" class="plain add" aria-label={`Add ${node.label}`} onClick={() => ask("choose", node)}>
      <Icon name="add" />
      Add
    </button>
  );
}
