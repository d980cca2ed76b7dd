import assert from "node:assert/strict";
import * as copydesk from "../../src/index";
import { makeServer, serveOverHttp } from "../support/team";
import { ACTIONS, type Action, type Move } from "./actions";
import * as checks from "./checks";
import { attempt, Refusal, ROLES, type Person } from "./model/rules";
import { Site } from "./model/site";
import { sync, type Clone, type Drop } from "./model/sync";
import { BLANK, fileOf } from "./model/text";

type Server = Awaited<ReturnType<typeof makeServer>>;

export interface Member {
  readonly real: Awaited<ReturnType<Server["clone"]>>;
  model: Clone;
}

export const pathOf = (number: number) => `content/news/p${number}.md`;

/** A real server with the hook and real clones, beside their model. Each operation is done to both, and compared. */
export class Team {
  readonly members: Member[] = [];
  readonly written: string[] = [];
  readonly approvals: checks.Approval[] = [];
  readonly discards: checks.Discard[] = [];
  /** How often each outcome came about, such as "publish ok", "publish conflict" or "notice returned". */
  readonly tally: Record<string, number> = {};
  private drop: Drop;
  private http: Awaited<ReturnType<typeof serveOverHttp>>;
  /** Goes up with each action, so that no two make the very same commit. */
  private time = Math.floor(Date.now() / 1000);

  private constructor(
    readonly server: Server,
    public model: Site,
    readonly paths: string[],
  ) {}

  static async start(size: number, pages: number): Promise<Team> {
    const roles = Object.keys(ROLES) as Person["role"][];
    const people = Array.from({ length: size }, (_, at) => roles[at % roles.length]).map((role, at) => ({
      name: role + at,
      role,
    }));
    const paths = Array.from({ length: pages }, (_, at) => pathOf(at));
    const accounts = [...people, { name: "admin", role: "admin" }];
    const server = await makeServer({
      hook: true,
      files: Object.fromEntries(paths.map((path) => [path, fileOf(BLANK)])),
      people: JSON.stringify({
        roles: Object.fromEntries(Object.entries({ ...ROLES, admin: ["*"] }).map(([role, can]) => [role, { can }])),
        people: Object.fromEntries(accounts.map(({ name, role }) => [`${name}@example.org`, { roles: [role] }])),
      }),
    });
    const site = new Site(
      paths.map((path) => ({ kind: "transition", path, after: { state: "published", text: BLANK } })),
    );
    const team = new Team(server, site, paths);
    team.http = await serveOverHttp(server, () => team.drop);
    for (const person of people) {
      const real = await server.clone(person.name, { url: team.http.url(person.name) });
      team.members.push({ real, model: { person, site, seen: site, discarded: [] } });
    }
    return team;
  }

  async act(member: Member, kind: keyof typeof ACTIONS, move: Move): Promise<void> {
    const action: Action = ACTIONS[kind];
    const { desk } = member.real;
    const { site, person, path } = move;
    const revision = (await desk.catalog.snapshot()).drafts.byPath.get(path)?.tip.oid;
    const predicted = attempt(() => action.predict(move));
    await this.expect(kind, predicted instanceof Refusal ? predicted.code : "ok", () =>
      action.perform(desk.as({ time: ++this.time }), move),
    );
    if (!(predicted instanceof Refusal)) {
      const discarded = [...member.model.discarded, ...(action.discards ? site.drafts.get(path) : [])];
      member.model = { ...member.model, site: predicted, discarded };
      if (move.fresh) this.paths.push(path);
      if (action.writes) this.written.push(...action.writes(move));
      if (action.approves) this.approvals.push({ by: person.name, marks: action.approves(move) });
      if (action.discards) this.discards.push({ desk, path, revision, marks: action.discards(move) });
    }
    checks.checkPages(await checks.readPages(desk, [path]), member.model.site, [path]);
  }

  async sync(member: Member, drop?: Drop): Promise<void> {
    const { desk } = member.real;
    const predicted = sync(member.model, this.model, drop);
    const hotFixes = ({ history }: Site) => history.filter(({ kind }) => kind === "hot-fix");
    const unsent = hotFixes(member.model.site).filter((change) => !this.model.history.includes(change));
    if (hotFixes(predicted.clone.site).length < hotFixes(this.model).length + unsent.length)
      this.count("hot-fix returned");
    const before = checks.marksOn(await checks.readPages(desk, this.paths));
    [member.model, this.model, this.drop] = [predicted.clone, predicted.server, drop];
    const { notices } = await this.expect("sync", predicted.code ?? "ok", () => copydesk.sync(desk));
    const pages = await checks.readPages(desk, this.paths);
    // These two do not rest on the model of sync, so they would also catch a fault that it shared with the code.
    checks.checkNothingLost(before, pages, this.discards);
    checks.checkApproved(this.server.git, this.approvals);
    checks.checkPages(pages, member.model.site, this.paths);
    checks.checkLiveBranch(this.server.git, this.model, this.paths);
    assert.deepEqual(notices.map(({ kind, path }) => `${kind} ${path}`).sort(), predicted.notices.toSorted());
    for (const { kind } of notices) this.count(`notice ${kind}`);
  }

  close(): void {
    this.http.close();
  }

  /** Gives the result, or the error that was predicted. */
  private async expect(kind: string, predicted: string, perform: () => Promise<unknown>) {
    const result = await perform().catch((error) =>
      error instanceof copydesk.CopydeskError ? error : Promise.reject(error),
    );
    const [outcome, message] = result instanceof copydesk.CopydeskError ? [result.code, result.message] : ["ok", ""];
    assert.ok(outcome === predicted, `The model predicts ${predicted}, and the outcome is ${outcome}. ${message}`);
    this.count(`${kind} ${outcome}`);
    return result;
  }

  private count(outcome: string): void {
    this.tally[outcome] = (this.tally[outcome] ?? 0) + 1;
  }
}
