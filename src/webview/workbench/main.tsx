import type { JSX } from "preact";
import type { WorkbenchMessage, WorkbenchView } from "../../protocol/workbench";
import { mount, type PageProps } from "../shared/mount";
import { Icon, UserText } from "../shared/parts";
import { Shelf } from "./shelf";
import "./workbench.css";

const PLACES = [
  ["goToContent", "search", "Find"],
  ["openBoard", "project", "Board"],
  ["openList", "list-flat", "Lists"],
  ["openDiagram", "type-hierarchy", "Workflow"],
] as const;

function Workbench({ view, send }: PageProps<WorkbenchView, WorkbenchMessage>): JSX.Element {
  const { me, shelves, creatable, viewOnly } = view;
  const column = (...ids: string[]): JSX.Element[] =>
    shelves
      .filter(({ id, total }) => ids.includes(id) && (id !== "sentBack" || total > 0))
      .map((shelf) => <Shelf key={shelf.id} shelf={shelf} send={send} />);
  return (
    <div class="workbench">
      <header>
        <div class="me">
          <h1>
            <UserText text={me.name} />
          </h1>
          <dl class="quiet">
            <Fact name="Email" values={me.email ? [me.email] : []} />
            <Fact name="Roles" values={me.roles} />
            {me.sections && <Fact name="Sections" values={me.sections} />}
          </dl>
          {viewOnly && <p role="status">You are viewing the site as someone else. Nothing can be changed.</p>}
        </div>
        <nav aria-label="Other pages">
          {PLACES.map(([to, icon, label]) => (
            <button key={to} class="plain" onClick={() => send({ kind: "go", to })}>
              <Icon name={icon} />
              {label}
            </button>
          ))}
        </nav>
      </header>
      <section class="create" aria-labelledby="create">
        <h2 id="create">Create Content</h2>
        {creatable.map(({ id, label }) => (
          <button key={id} disabled={viewOnly} onClick={() => send({ kind: "create", type: id })}>
            <Icon name="add" />
            <UserText text={label} />
          </button>
        ))}
        {creatable.length === 0 && (
          <span class="quiet">Your roles don't let you create any. Ask an administrator.</span>
        )}
      </section>
      <div class="columns">
        <div>{column("sentBack", "review", "drafts")}</div>
        <div>{column("edits", "recent")}</div>
      </div>
    </div>
  );
}

function Fact({ name, values }: { readonly name: string; readonly values: readonly string[] }): JSX.Element {
  return (
    <div>
      <dt>{name}</dt>
      <dd>
        <UserText text={values.join(", ") || "None"} lines={2} />
      </dd>
    </div>
  );
}

mount(Workbench);
