import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { history } from "../../src/desk/items/revisions";
import { save, setFieldsOfMany } from "../../src/desk/items/save";
import { transition } from "../../src/desk/items/transition";
import { list } from "../../src/desk/lists/list";
import { LocalDesk } from "../../src/desk/local-desk";
import { commitFiles, git, scratchFolder } from "../support/git";
import { median, medians, timed, type Row } from "./measure";
import { startPeer } from "./peer";
import { generatedSite, siteToMeasure } from "./sites";

const ROUNDS = 9;
const ENGINES = [
  { options: undefined, suffix: "" },
  { options: { engine: "embedded" }, suffix: ", without git" },
] as const;

/** `git ls-tree -r` and `git cat-file --batch` over the content files. */
function floor(folder) {
  const content = git(folder, "ls-tree", "-r", "HEAD")
    .split("\n")
    .filter((line) => /\.(md|ya?ml)"?$/.test(line));
  const input = content.map((line) => `${line.split(/\s/)[2]}\n`).join("");
  execFileSync("git", ["cat-file", "--batch"], { cwd: folder, input, maxBuffer: 2 ** 31 });
}

/** Opening the repository and listing it, as a new process would. */
async function listing(folder, options, cache) {
  if (!cache) rmSync(join(folder, ".git", "copydesk"), { recursive: true, force: true });
  const desk = await LocalDesk.open(folder, options);
  assert.ok((await list(desk)).length > 0);
  desk.close();
}

/** An open site that hands out live pages which nothing has touched. */
async function working(folder, options) {
  const desk = await LocalDesk.open(folder, options);
  const pages = (await list(desk)).filter(
    ({ path, draft, published, problems }) => published && !draft && path.endsWith(".md") && problems.length === 0,
  );
  const paths = pages.map(({ path }) => path);
  const take = () => paths.splice(Math.floor(paths.length / 2), 1)[0];
  const edited = (path) => `${readFileSync(join(folder, path), "utf8")}\nOne more line.\n`;
  const to = (items, state) => transition(desk, { items: items.map((path) => ({ path })), to: state });
  return {
    desk,
    folder,
    take,
    edited,
    steps: {
      save: (path) => save(desk, { path, content: edited(path) }),
      submit: (path) => to([path], "needs_review"),
      publish: (path) => to([path], "published"),
    },
    async publishMany(count) {
      const items = Array.from({ length: count }, take);
      await setFieldsOfMany(desk, {
        items: items.map((path) => ({ path })),
        edits: () => [{ path: ["checked"], value: true }],
      });
      return timed(() => to(items, "published"));
    },
    async refresh() {
      const path = take();
      commitFiles(folder, { [path]: edited(path) });
      return timed(() => desk.catalog.refresh());
    },
  };
}

/** The median time of each step, for each of several sides, which take turns. */
async function stepTimes(sides) {
  const times = sides.map(() => ({ save: [], submit: [], publish: [] }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, { take, steps }] of sides.entries()) {
      const path = take();
      for (const step of Object.keys(steps)) times[index][step].push(await timed(() => steps[step](path)));
    }
  }
  return times.map((each) => Object.fromEntries(Object.entries(each).map(([step, values]) => [step, median(values)])));
}

const row = (work, value, name, other, most): Row => ({ work, value, against: { name, value: other }, most });

async function againstPeer(name, folder): Promise<Row[]> {
  const copy = scratchFolder();
  cpSync(folder, copy, { recursive: true });
  const peer = await startPeer(copy, git(copy, "branch", "--show-current"));
  const sides = [];
  for (const { options } of ENGINES) sides.push(await working(folder, options));
  const slug = (path) => path.replace(/\W+/g, "-");
  const { take, edited } = sides[0];
  const steps = {
    save: (path) => peer.save(slug(path), path, edited(path)),
    submit: (path) => peer.submit(slug(path)),
    publish: (path) => peer.publish(slug(path)),
  };
  const [theirs, ...ours] = await stepTimes([{ take, steps }, ...sides.map((side) => ({ ...side, take }))]);
  peer.stop();
  const sum = (times) => times.save + times.submit + times.publish;
  return ENGINES.flatMap(({ suffix }, index) => [
    ...Object.keys(steps).map((step) => row(`${name}: ${step}${suffix}`, ours[index][step], "Decap", theirs[step], 1)),
    row(`${name}: all three${suffix}`, sum(ours[index]), "Decap", sum(theirs), 0.2),
  ]);
}

async function reading(name, folder, { cacheTarget = undefined } = {}): Promise<Row[]> {
  const rows = [];
  for (const { options, suffix } of ENGINES) {
    const [base, cold, warm] = await medians(
      options ? 3 : 5,
      () => floor(folder),
      () => listing(folder, options, false),
      () => listing(folder, options, true),
    );
    rows.push(
      row(`${name}: list, no cache${suffix}`, cold, "floor", base, 2.5),
      row(`${name}: list, cached${suffix}`, warm, "floor", base, cacheTarget),
    );
    const { desk, take } = await working(folder, options);
    const first = await timed(() => history(desk, take()));
    const paths = Array.from({ length: ROUNDS }, take);
    const [log, ours] = await medians(
      ROUNDS,
      (round) => git(folder, "log", "--", paths[round]),
      (round) => history(desk, paths[round]),
    );
    rows.push(
      row(`${name}: an item's history${suffix}`, ours, "git log", log, 1.5),
      row(`${name}: the first history, no cache${suffix}`, first, "git log", log, undefined),
    );
    desk.close();
  }
  return rows;
}

async function growing(small, large): Promise<Row[]> {
  const rows = [];
  for (const { options, suffix } of ENGINES) {
    const sides = [await working(small, options), await working(large, options)];
    const [few, many] = await stepTimes(sides);
    const refreshes = [[], []];
    for (let round = 0; round < 5; round++)
      for (const [index, side] of sides.entries()) refreshes[index].push(await side.refresh());
    [few.refresh, many.refresh] = refreshes.map(median);
    rows.push(...Object.keys(many).map((step) => row(`50,000: ${step}${suffix}`, many[step], "5,000", few[step], 1.5)));
    rows.push(row(`5,000: publish 500 together${suffix}`, await sides[0].publishMany(500), "one", few.publish, 20));
    for (const { desk } of sides) desk.close();
  }
  return rows;
}

/** With a repository, it is measured alone. Without one, the generated sites are. */
export async function run({ repository }) {
  if (repository) {
    const folder = await siteToMeasure(repository);
    return [...(await reading("Site", folder)), ...(await againstPeer("Site", folder))];
  }
  const [small, large] = [await generatedSite(5000), await generatedSite(50_000)];
  return [
    ...(await reading("5,000", small)),
    ...(await reading("50,000", large, { cacheTarget: 0.5 })),
    ...(await againstPeer("5,000", await generatedSite(5000))),
    ...(await growing(small, large)),
  ];
}
