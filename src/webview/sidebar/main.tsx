import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { SidebarMessage, SidebarView } from "../../protocol/sidebar";
import { mount, type PageProps } from "../shared/mount";
import { Icon, UserText } from "../shared/parts";
import { StateMark } from "../shared/state-mark";
import { Fields } from "./fields";
import { flush, Session } from "./session";
import "./sidebar.css";

type Props = PageProps<SidebarView, SidebarMessage>;

const MOST_PROBLEMS = 5;

function Sidebar({ view, send }: Props): JSX.Element {
  const { root, path: file, form } = view;
  const save = (): void => {
    flush();
    send({ kind: "save", root, file });
  };
  useEffect(() => {
    // VS Code's own Save would miss the last keys, and the components.
    const onKey = (event: KeyboardEvent): void => {
      if (event.key.toLowerCase() !== "s" || !(event.ctrlKey || event.metaKey) || event.altKey || event.shiftKey)
        return;
      event.preventDefault();
      event.stopPropagation();
      save();
    };
    document.addEventListener("keydown", onKey);
    return () => document.removeEventListener("keydown", onKey);
  }, [root, file]);
  return (
    <Session.Provider value={{ view, send }}>
      <Standing view={view} send={send} />
      <section aria-label="Fields">
        <h2>Fields</h2>
        {form ? (
          <Fields key={`${root}/${file}`} form={form} />
        ) : (
          <p class="quiet">This draft deletes the item, so there is nothing to fill in.</p>
        )}
      </section>
      {view.unsaved && (
        <footer class="row">
          <span role="status">Unsaved changes</span>
          <button type="button" class="primary" onClick={save}>
            Save
          </button>
        </footer>
      )}
    </Session.Provider>
  );
}

function Standing({ view, send }: Props): JSX.Element {
  const { root, path: file, seen, form, sections, bound } = view;
  const problems = form?.broken ? [] : (form?.problems ?? []);
  return (
    <header class="stack">
      <h1>
        <UserText text={view.title} lines={2} />
      </h1>
      <dl>
        <dt>State</dt>
        <dd class="row">
          <StateMark kind={view.kind} />
          <UserText text={view.state} />
        </dd>
        <dt>Site</dt>
        <dd>
          {view.live}
          {view.hiddenBecause && <p class="quiet">{view.hiddenBecause}</p>}
        </dd>
        {view.url !== undefined && (
          <>
            <dt>Address</dt>
            <dd>
              <UserText text={view.url} lines={2} />
            </dd>
          </>
        )}
        <dt>Type</dt>
        <dd>
          <UserText text={view.type} />
        </dd>
        {sections.length > 0 && (
          <>
            <dt>Section</dt>
            <dd>
              <UserText text={sections.join(", ")} lines={2} />
            </dd>
          </>
        )}
        {bound.length > 0 && <dt>Goes live with</dt>}
        {bound.map(({ path, title }) => (
          <dd key={path}>
            <button type="button" class="plain link" onClick={() => send({ kind: "open", root, file: path })}>
              <UserText text={title} />
            </button>
          </dd>
        ))}
      </dl>
      <div class="row wrap" role="group" aria-label="Next steps">
        {view.steps
          .toSorted((one, other) => Number(other.primary) - Number(one.primary))
          .map(({ to, label, primary }) => (
            <button
              key={to}
              type="button"
              class={primary ? "primary" : ""}
              onClick={() => send({ kind: "move", root, file, seen, to })}
            >
              <UserText text={label} />
            </button>
          ))}
        {view.mayUnpublish && (
          <button type="button" onClick={() => send({ kind: "unpublish", root, file, seen })}>
            Unpublish
          </button>
        )}
      </div>
      {view.whyReadOnly && (
        <div class="callout stack">
          <p>
            <Icon name="lock" /> {view.whyReadOnly}
          </p>
          <button type="button" onClick={() => send({ kind: "explain", root, file })}>
            Check Permissions
          </button>
        </div>
      )}
      {problems.length > 0 && (
        <ul class="callout" aria-label="Problems">
          {problems.slice(0, MOST_PROBLEMS).map((problem, index) => (
            <li key={index} class="problem">
              <Icon name="error" />
              <UserText text={problem} lines={4} />
            </li>
          ))}
          {problems.length > MOST_PROBLEMS && <li>and {problems.length - MOST_PROBLEMS} more</li>}
        </ul>
      )}
    </header>
  );
}

mount(Sidebar);
