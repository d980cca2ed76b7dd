import type { JSX } from "preact";
import type { FieldChange, FileChange, Passage, Run } from "../../protocol/review";
import { Icon, UserText } from "../shared/parts";

const CHANGES = { added: "Added", changed: "Changed", removed: "Removed" } as const;

interface ChangesProps {
  readonly changes: readonly FileChange[];
  /** All of a new item is added, and marking all of it would only make it hard to read. */
  readonly isNew: boolean;
  readonly compare: () => void;
}

export function Changes({ changes, isNew, compare }: ChangesProps): JSX.Element {
  const main = changes.find(({ role }) => role === "main");
  const others = changes.filter((change) => change !== main);
  return (
    <>
      {main && main.fields.length > 0 && (
        <section>
          <h2>Fields</h2>
          <FieldList fields={main.fields} isNew={isNew} />
        </section>
      )}
      {main && (
        <section>
          <div class="heading">
            <h2>Text</h2>
            {!isNew && main.prose.length > 0 && (
              <span class="legend" aria-hidden="true">
                <del>removed</del> <ins>added</ins>
              </span>
            )}
          </div>
          {main.prose.length === 0 && <p class="quiet">{isNew ? "There is no text yet." : "No word has changed."}</p>}
          <Prose passages={main.prose} isNew={isNew} compare={compare} />
        </section>
      )}
      {others.length > 0 && (
        <section>
          <h2>Components and files</h2>
          {others.map(({ path, role, change, fields, prose }) => (
            <div class="card" key={path}>
              <h3 class="heading">
                <Icon name={role === "file" ? "file-media" : "symbol-structure"} />
                <UserText text={path} />
                <span class="badge">{CHANGES[change]}</span>
              </h3>
              {fields.length > 0 && <FieldList fields={fields} isNew={isNew} />}
              <Prose passages={prose} isNew={isNew} compare={compare} />
            </div>
          ))}
        </section>
      )}
    </>
  );
}

function FieldList({
  fields,
  isNew,
}: {
  readonly fields: readonly FieldChange[];
  readonly isNew: boolean;
}): JSX.Element {
  return (
    <dl>
      {fields.map(({ label, before, after }) => (
        <>
          <dt>
            <UserText text={label} lines={2} />
          </dt>
          <dd>
            {before && (
              <div dir="auto">
                <Marked kind="removed" text={before} />
              </div>
            )}
            {after && (
              <div dir="auto">
                <Marked kind={isNew ? "same" : "added"} text={after} />
              </div>
            )}
          </dd>
        </>
      ))}
    </dl>
  );
}

function Prose({
  passages,
  isNew,
  compare,
}: Omit<ChangesProps, "changes"> & { readonly passages: readonly Passage[] }): JSX.Element {
  return (
    <div class="prose">
      {passages.map((passage) =>
        passage.kind === "shown" ? (
          <div class={isNew || passage.runs.every(({ kind }) => kind === "same") ? "passage" : "passage edited"}>
            {passage.runs.map(({ kind, text }) => (
              <Marked kind={isNew ? "same" : kind} text={text} />
            ))}
          </div>
        ) : passage.kind === "folded" && passage.text !== undefined ? (
          <details>
            <summary>{passage.lines} unchanged lines</summary>
            <div class="passage">{passage.text}</div>
          </details>
        ) : (
          <p class="omitted">
            {passage.kind === "cut" ? "The rest is too long for this page." : `${passage.lines} unchanged lines.`}{" "}
            <button onClick={compare}>Compare Side by Side</button>
          </p>
        ),
      )}
    </div>
  );
}

function Marked({ kind, text }: Run): JSX.Element {
  return kind === "same" ? <>{text}</> : kind === "added" ? <ins>{text}</ins> : <del>{text}</del>;
}
