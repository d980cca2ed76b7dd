import type { ErrorCode } from "../../base/errors";
import { listed } from "../../base/phrases";
import type { ContentType, Rules } from "../model/rules";
import { breadcrumbOf, covers, lineage, type Placed, type Scheme, type Section } from "../model/section";
import type { State, Workflow } from "../model/workflow";
import { schemesFor } from "../sections/access";
import { foldName } from "../sections/names";

/** What an item needs the configuration to keep. */
export interface Dependent {
  readonly path: string;
  readonly type: ContentType;
  readonly hasDraft: boolean;
  /** Its live revision and its draft. */
  readonly revisions: readonly (Placed & { readonly state: State })[];
}

const MOST_CAUSES = 10;

/** Objects to a change that would take a state, a section or a draft away from under items. */
export function checkDependents(
  dependents: Iterable<Dependent>,
  before: Rules,
  after: Rules,
): ConfigRefusal | undefined {
  const harmed = new Map<string, string[]>();
  for (const dependent of dependents) {
    for (const cause of new Set(causesFor(dependent, before, after))) {
      if (!harmed.get(cause)?.push(dependent.path)) harmed.set(cause, [dependent.path]);
    }
  }
  if (harmed.size === 0) return undefined;
  const lines = [...harmed].slice(0, MOST_CAUSES).map(([cause, paths]) => `${cause}: ${listed(paths)}.`);
  if (harmed.size > MOST_CAUSES) lines.push(`…and ${harmed.size - MOST_CAUSES} more.`);
  const advice = "Nothing was changed. Move those items first, both live and in their drafts.";
  return { code: "in-use", message: [...lines, advice].join("\n") };
}

function* causesFor({ path, type, hasDraft, revisions }: Dependent, before: Rules, after: Rules): Iterable<string> {
  const next = [...after.types.values()].find((each) => each.matches(path));
  if (hasDraft && (!next || before.draftPrefix !== after.draftPrefix)) yield "These drafts would no longer be found";
  if (!next) return;
  for (const revision of revisions) {
    if (!survives(revision.state, type.workflow, next.workflow)) yield `The state ${revision.state.label} is in use`;
    for (const scheme of schemesFor(after, next)) {
      const old = before.schemes.find((each) => each.id === scheme.id && covers(each, type.id));
      yield* sectionCauses(revision, old, scheme);
    }
  }
}

function survives(state: State, before: Workflow, after: Workflow): boolean {
  const same = after.states.get(state.id);
  if (same) return same.published === state.published && same.default === state.default;
  // Every workflow has a state for a plain draft and one for a plain live page, whatever it calls them.
  return before.id !== after.id && (state === before.initial || state === before.firstPublished);
}

function* sectionCauses(revision: Placed, before: Scheme | undefined, after: Scheme): Iterable<string> {
  const was = before?.assignmentOf(revision);
  if (was?.fault) return;
  const now = after.assignmentOf(revision);
  const comparable = before?.by === after.by && before.field === after.field;
  let lost = false;
  for (const section of comparable ? (was?.sections ?? []) : []) {
    const heir = heirOf(section, after);
    if (!heir) {
      lost = true;
      yield `The section ${breadcrumbOf(section)} is in use`;
    } else if (after.field !== undefined && !now.fault && !now.sections.includes(heir)) {
      yield `The name used for ${breadcrumbOf(section)} would come to mean another section`;
    }
  }
  if (now.fault && !lost) yield `In ${after.label}, the section could not be told (${now.fault})`;
}

/** The same section after a change: it has the same id, or `formerly` says that it had. */
function heirOf({ id, parent }: Section, after: Scheme): Section | undefined {
  if (!parent) return after.root;
  const [found] = after.named(id).sections;
  if (!found || foldName(found.id) === foldName(id)) return found;
  const recorded = lineage(found).flatMap(({ formerly }) => formerly);
  return recorded.some((name) => `${foldName(id)}/`.startsWith(`${foldName(name)}/`)) ? found : undefined;
}

export interface ConfigRefusal {
  readonly code: ErrorCode;
  readonly message: string;
}
