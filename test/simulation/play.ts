import fc from "fast-check";
import { ACTIONS, SYNC_SHARE, type Action, type Move } from "./actions";
import { attempt, Refusal } from "./model/rules";
import { sync } from "./model/sync";
import { BLANK } from "./model/text";
import { pathOf, type Member, type Team } from "./team";

type Kind = keyof typeof ACTIONS;

/** An operation to find a person and a page for, so that it succeeds or so that it fails. */
interface Aim {
  readonly kind: Kind | "sync";
  readonly succeeds: boolean;
}

const SHARES = [...Object.entries(ACTIONS).map(([kind, { share }]) => [kind, share]), ["sync", SYNC_SHARE]];

export const ROUND: readonly Aim[] = SHARES.flatMap(([kind, [successes, failures]]: [Aim["kind"], number[]]) =>
  Array.from({ length: successes + failures }, (_, at) => ({ kind, succeeds: at < successes })),
);

function moveOf({ model: { site, person } }: Member, path: string, more: Partial<Move> = {}): Move {
  return { site, person, path, fresh: false, mark: "", paragraph: 0, ...more };
}

async function describing(operation: string, work: Promise<void>): Promise<void> {
  await work.catch((error) => {
    error.stack = error.stack.replace(error.message, () => `${operation}: ${error.message}`);
    error.message = `${operation}: ${error.message}`;
    throw error;
  });
}

/**
 * Plays shuffled rounds. Blind choices would mostly be refused, so the model picks among the moves that meet each aim.
 * An aim that no move meets yet waits for one.
 */
export async function play(team: Team, operations: number, seed: number): Promise<void> {
  const dice = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: operations * 20 + 1000 });
  const pick = <T>(choices: readonly T[]): T => choices[dice.pop() % choices.length];
  const shuffled = () =>
    ROUND.map((aim) => ({ aim, place: dice.pop() }))
      .sort((one, other) => one.place - other.place)
      .map(({ aim }) => aim);
  const waiting: Aim[] = [];
  const chosen: Record<string, number> = {};

  for (let step = 0; step < operations; step++) {
    const edit = { mark: `m${step}m`, paragraph: pick([...BLANK.keys()]) };
    const drop = pick(["before", "after"] as const);
    const optionsFor = ({ kind, succeeds }: Aim) =>
      team.members.flatMap((member) => {
        const name = `Step ${step}, ${kind} by ${member.model.person.name}`;
        if (kind === "sync") {
          const cut = succeeds ? undefined : drop;
          const { code = "ok", notices } = sync(member.model, team.model, cut);
          const run = () => describing(name, team.sync(member, cut));
          return [code, ...notices.map((notice) => notice.split(" ")[0])].map((outcome) => ({ code, outcome, run }));
        }
        const action: Action = ACTIONS[kind];
        return [...team.paths, pathOf(team.paths.length)].flatMap((path) => {
          const move = moveOf(member, path, { ...edit, fresh: !team.paths.includes(path) });
          const predicted = attempt(() => action.predict(move));
          const code = predicted instanceof Refusal ? predicted.code : "ok";
          if (code === "ok" && action.worthwhile?.(move) === false) return [];
          return [{ code, outcome: code, run: () => describing(`${name} of ${path}`, team.act(member, kind, move)) }];
        });
      });
    const meeting = (aim: Aim) => optionsFor(aim).filter(({ code }) => (code === "ok") === aim.succeeds);

    const next = () => waiting.findIndex((aim) => meeting(aim).length > 0);
    if (next() < 0) waiting.push(...shuffled());
    const options = meeting(waiting.splice(next(), 1)[0]);
    // The error or notice that has come up least goes first, or "not-found" would crowd out the others.
    const [{ outcome }] = options.toSorted((one, other) => (chosen[one.outcome] ?? 0) - (chosen[other.outcome] ?? 0));
    chosen[outcome] = (chosen[outcome] ?? 0) + 1;
    await pick(options.filter((option) => option.outcome === outcome)).run();
  }
}

/** Everyone syncs until all have the same. Where someone's edits are held, an editor reopens the page for them. */
export async function settle(team: Team): Promise<void> {
  const [editor] = team.members;
  const syncOf = (member: Member) => describing(`Last syncs, ${member.model.person.name}`, team.sync(member));
  const isBehind = ({ model: { site } }: Member) =>
    site.head !== team.model.head || team.paths.some((path) => site.tip(path) !== team.model.tip(path));
  for (const member of team.members) await syncOf(member);
  for (let member: Member; (member = team.members.find(isBehind));) {
    await syncOf(member);
    for (const path of team.paths.filter((each) => member.model.site.tip(each) !== team.model.tip(each))) {
      await syncOf(editor);
      await describing(`Reopening ${path}`, team.act(editor, "sendBack", moveOf(editor, path)));
      await syncOf(editor);
    }
  }
}
