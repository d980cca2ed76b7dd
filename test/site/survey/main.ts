import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, posix, resolve } from "node:path";
import { parseArgs } from "node:util";
import {
  check,
  CopydeskError,
  Desk,
  discard,
  init,
  list,
  move,
  propose,
  transition,
  usage,
  type Item,
} from "../../../src";
import { Output } from "../differential/output";

const USAGE = `Usage: npm run survey -- <repository> <built output> [build command] [--base /path/] [--origin URL] [--folder F]

Compares what Copydesk says of a site with what its generator built. With a build command, which a shell runs in the
site's folder and which must write to $OUT, it also moves the five most linked pages. It works on a temporary clone.`;
const MOVES = 5;

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { base: { type: "string" }, origin: { type: "string" }, folder: { type: "string" } },
});
const [repository, built] = positionals.slice(0, 2).map((path) => resolve(process.env.INIT_CWD ?? "", path));
const command = positionals[2];
const scratch = mkdtempSync(join(tmpdir(), "copydesk-survey-"));
const clone = join(scratch, "site");
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

const git = (...args: string[]): string => execFileSync("git", args, { encoding: "utf8", stdio: "pipe" }).trim();
const readOutput = (folder: string): Output => new Output(folder, values.base, values.origin);
const details = (lines: readonly string[]): void => lines.forEach((line) => console.log(`  ${line}`));

async function survey(): Promise<void> {
  if (!built || !existsSync(built)) throw new Error(USAGE);
  git("clone", "-q", "-c", "user.name=Editor", "-c", "user.email=editor@example.org", repository, clone);
  git("-C", clone, "checkout", "-q", "-B", "main");
  git("-C", clone, "remote", "remove", "origin");
  const commit = git("-C", clone, "rev-parse", "--short", "HEAD");
  const desk = await Desk.open(clone);
  try {
    const proposal = await propose(desk.repository, { folder: values.folder });
    await init(desk, proposal);
    const pages = (await list(desk)).filter(({ path }) => !/\.(ya?ml|json|toml)$/.test(path));
    const output = readOutput(built);
    console.log(`${proposal.generator} at ${commit}, ${pages.length} pages`);
    reportAddresses(pages, output);
    await reportAlarms(desk, pages, output);
    if (command) await reportMoves(desk, pages, output, proposal.siteFolder);
  } finally {
    desk.close();
  }
}

/** A page that is said to be off the site is right unless the output has its title at its address. */
function reportAddresses(pages: readonly Item[], output: Output): void {
  const wrong = pages.flatMap(({ path, url, onSite, hiddenBecause, title }) => {
    if (!onSite)
      return url && output.pageAt(url)?.html.includes(title) ? `${path} is built, but: ${hiddenBecause}` : [];
    if (url === null) return `${path} has no known address`;
    return output.fileAt(url) ? [] : `${path} is not at ${url}`;
  });
  const share = (100 * (1 - wrong.length / pages.length)).toFixed(1);
  const hidden = pages.filter(({ onSite }) => !onSite).length;
  console.log(`Addresses right: ${pages.length - wrong.length} (${share}%), of which ${hidden} are off the site`);
  details(wrong);
}

/** An alarm is confirmed if the built page has a dead link whose last part is on the alarm's line. */
async function reportAlarms(desk: Desk, pages: readonly Item[], output: Output): Promise<void> {
  const urls = new Map(pages.map(({ path, url }) => [path, url]));
  const alarms = await check(desk);
  const doubtful = alarms.filter(({ path, line }) => {
    const page = urls.get(path) && output.pageAt(urls.get(path));
    if (!page || !line) return true;
    const source = readFileSync(join(clone, path), "utf8").split("\n")[line - 1] ?? "";
    const lastParts = ({ href, url }) => [href.replace(/[?#].*/, ""), url].map((each) => posix.parse(each).name);
    return !output.deadLinks([page]).some((link) => lastParts(link).some((part) => part && source.includes(part)));
  });
  const rate = ((100 * doubtful.length) / pages.length).toFixed(1);
  console.log(`Alarms: ${alarms.length}. Not confirmed by the output: ${doubtful.length} (${rate} in 100 pages)`);
  details(doubtful.map(({ path, line, kind, message }) => `${path}:${line ?? ""} ${kind}: ${message}`));
}

async function reportMoves(desk: Desk, pages: readonly Item[], before: Output, siteFolder: string): Promise<void> {
  const ranked: { path: string; users: number }[] = [];
  for (const { path, onSite } of pages) {
    if (onSite && !/(^|\/)_index\./.test(path)) ranked.push({ path, users: (await usage(desk, path)).length });
  }
  let moved = 0;
  for (const { path, users } of ranked.sort((one, other) => other.users - one.users).slice(0, MOVES)) {
    const to = path.replace(/(\/index(\.[\w-]+)?)?\.\w+$/, "-moved$&");
    try {
      await move(desk, { path, to });
      await transition(desk, { items: [{ path }], to: "published" });
      moved++;
      console.log(`Moved ${path}, used by ${users}: ${git("-C", clone, "diff", "--shortstat", "main~", "main")}`);
    } catch (error) {
      if (!(error instanceof CopydeskError)) throw error;
      console.log(`Refused to move ${path}: ${error.message}`);
      if ((await desk.catalog.snapshot().then((snapshot) => snapshot.item(path))).draft) await discard(desk, { path });
    }
  }
  const after = build(siteFolder);
  const known = new Set(before.deadLinks().map(({ url }) => url.replace("-moved", "")));
  const died = after.deadLinks().filter(({ url }) => !known.has(url.replace("-moved", "")));
  const lost = [...before.pages.values()].filter(({ url }) => !after.follow(url));
  console.log(
    `Moves: ${moved} of ${MOVES}. It builds. Links that died: ${died.length}. Addresses gone: ${lost.length}`,
  );
  details([...new Set(died.map(({ page, href }) => `${href} on ${page}`))].slice(0, 50));
  details(lost.slice(0, 50).map(({ url }) => `${url} is gone`));
}

function build(siteFolder: string): Output {
  for (const folder of new Set(["", siteFolder])) {
    const modules = join(repository, folder, "node_modules");
    if (existsSync(modules)) symlinkSync(modules, join(clone, folder, "node_modules"), "junction");
  }
  const OUT = join(scratch, "out");
  const options = { cwd: join(clone, siteFolder), env: { ...process.env, OUT }, maxBuffer: 2 ** 28 };
  const ran = spawnSync(command, { ...options, shell: true, encoding: "utf8" });
  if (ran.status !== 0) throw new Error(`After the moves the site does not build:\n${ran.stdout}${ran.stderr}`);
  return readOutput(OUT);
}

survey().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
