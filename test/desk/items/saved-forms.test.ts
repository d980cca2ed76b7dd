import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { changeAlias } from "../../../src/desk/aliases/change-alias";
import { check } from "../../../src/desk/check/check";
import { setFields } from "../../../src/desk/items/save";
import { list } from "../../../src/desk/lists/list";
import { changeQueue } from "../../../src/desk/queues/change-queue";
import { DEFAULT_WORKFLOWS } from "../../../src/rules/workflow/default-workflow";
import { commitFiles } from "../../support/git";
import { ABOUT, assertRefused, BUDGET, cli, CONFIG, FERRY, makeSite, moveTo, PEOPLE } from "../../support/site";

const STORY = "---\ntitle: Café\nstatus: old\ndate: 2024-01-02\n---\nCrème brûlée.\n";

const crlf = (text) => text.replaceAll("\n", "\r\n");
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const latin = (text) => Buffer.from(text, "latin1");
const same = (text) => text;
const dated = (date) => (text) => text.replace("2024-01-02", date);

/** These suit any text file. */
const ENCODINGS = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16 LE and CRLF": (text) => utf16(crlf(text)),
  "UTF-16 BE": (text) => utf16(text).swap16(),
  CRLF: crlf,
  "mixed line ends": (text) => text.replace("\n", "\r\n"),
  "blank lines first": (text) => `\n\n${text}`,
};

const CONTENT: { form; save?; name?; typed?; warning? }[] = [
  ...Object.entries(ENCODINGS).map(([form, save]) => ({ form, save })),
  { form: "Windows-1252", save: latin, warning: /not UTF-8/ },
  { form: "CR", save: (text) => text.replaceAll("\n", "\r") },
  { form: "tabs after colons", save: (text) => text.replaceAll(": ", ":\t") },
  { form: "a capital in Title", save: (text) => text.replace("title", "Title") },
  { form: "a date with slashes", save: dated("01/02/2024") },
  { form: "a date in words", save: dated("January 2, 2024") },
  { form: "a date with a time and an offset", save: dated("2024-01-02 09:00:00 +0100") },
  { form: "capitals in its name", name: "LOUD.MD" },
  { form: "spaces in its name", name: "two words.md" },
  { form: "a composed accent in its name", name: "café.md", typed: "cafe\u0301.md" },
  { form: "a decomposed accent in its name", name: "the\u0301.md", typed: "thé.md" },
  { form: "glob characters in its name", name: "[1]{a,b}!.md" },
  { form: "a leading dash", name: "-n.md" },
];

const UNREADABLE = [
  ["UTF-16 and no byte-order mark", Buffer.from(STORY, "utf16le"), /UTF-16 without a byte-order mark/],
  ["tabs for indentation", "---\ntitle: Café\nby:\n\tname: Reporter\n---\n", /tab/i],
] as const;

const SETTINGS = {
  ".copydesk/config.yml":
    CONFIG.replace("  page:\n", "  page:\n    alias: { pattern: '[title]' }\n") +
    "aliases: { redirects: static/_redirects }\nqueues:\n  picks: { file: data/picks.yml }\n",
  ".copydesk/workflows.yml": DEFAULT_WORKFLOWS,
  ".copydesk/people.yml": PEOPLE,
  ".copydesk/sections.yml": "nav:\n  by: menu\n  menu: data/menu.yml\n  label: Rubriqué\n",
  "data/menu.yml": "- Société:\n    - news/budget.md\n",
  "data/picks.yml": `# À la une\n- ${BUDGET}\n`,
  "static/_redirects": "# Déplacé\n/old /new 301\n",
};

describe("files as people save them", () => {
  const pathOf = (index) => `content/news/${CONTENT[index].name ?? `${index}.md`}`;
  const brokenPath = (index) => `content/news/broken-${index}.md`;
  const onDisk = (path) => readFileSync(join(site.folder, path));
  const setStatus = (path, value = "new") => setFields(site.desk, { path, edits: [{ path: ["status"], value }] });
  let site, listed;

  before(async () => {
    const files = Object.fromEntries([
      ...CONTENT.map(({ save = same }, index) => [pathOf(index), save(STORY)]),
      ...UNREADABLE.map(([, bytes], index) => [brokenPath(index), bytes]),
    ]);
    site = await makeSite({ files });
    listed = new Map((await list(site.desk, {})).map((item) => [item.path, item]));
  });

  CONTENT.forEach(({ form, save = same, typed, warning }, index) => {
    it(`a page with ${form} is listed, edited and published, and only the field changes`, async () => {
      const path = pathOf(index);
      const { title, problems } = listed.get(path);
      assert.equal(title, "Café");
      assert.match(problems.map(({ message }) => message).join(), warning ?? /^$/);
      await setStatus(typed ? `content/news/${typed}` : path);
      await moveTo(site.desk, path, "published");
      assert.deepEqual(onDisk(path), Buffer.from(save(STORY.replace("old", "new"))));
      assert.equal(site.git("status", "--porcelain"), "");
    });
  });

  UNREADABLE.forEach(([form, , cause], index) => {
    it(`a page with ${form} is listed with the cause, and an edit of a field is refused`, async () => {
      assert.match(listed.get(brokenPath(index)).problems[0].message, cause);
      await assertRefused(site, () => setStatus(brokenPath(index)), "invalid-content", cause);
    });
  });

  it("a letter that a Windows-1252 page can't hold is refused", async () => {
    const path = pathOf(CONTENT.findIndex(({ save }) => save === latin));
    await assertRefused(site, () => setStatus(path, "Łódź"), "invalid-content", /Save the file as UTF-8/);
  });

  it("a UTF-8 page with a stray byte takes only ASCII, and a name with a backslash is reported", async () => {
    const path = "content/news/mixed.md";
    const bytes = (title) => Buffer.concat([Buffer.from(`---\ntitle: ${title}\n---\nCafé\n`), Buffer.of(0x93)]);
    const mixed = await makeSite({ files: { [path]: bytes("Old"), "content/news/back\\slash.md": "Text" } });
    const retitle = (value) => setFields(mixed.desk, { path, edits: [{ path: ["title"], value }] });
    await assertRefused(mixed, () => retitle("Née"), "invalid-content", /mixes two encodings.*Line 5/);
    const { latest } = await retitle("New");
    assert.deepEqual(await mixed.desk.repository.readBlob(latest.blob), bytes("New"));
    const unusable = (await check(mixed.desk)).filter(({ kind }) => kind === "unusable-name");
    assert.deepEqual(
      unusable.map((each) => each.path),
      ["content/news/back\\slash.md"],
    );
  });

  it("the command line takes a name with a leading dash after --", async () => {
    const { json } = await cli(join(site.folder, "content/news"), ["status", "--json", "--", "-n.md"]);
    assert.equal(json.path, "content/news/-n.md");
  });

  Object.entries(ENCODINGS).forEach(([form, save], index) => {
    it(`configuration, a menu, a queue and _redirects with ${form} are read, and keep it when written`, async () => {
      commitFiles(site.folder, Object.fromEntries(Object.entries(SETTINGS).map(([path, text]) => [path, save(text)])));
      const [{ label, sections }] = (await site.desk.catalog.snapshot()).rules.schemes;
      assert.deepEqual([label, sections[1].label], ["Rubriqué", "Société"]);

      await changeQueue(site.desk, { queue: "picks", action: "add", paths: [FERRY] });
      await changeAlias(site.desk, { path: ABOUT, set: `/about-${index}`, old: "redirect" });
      await moveTo(site.desk, ABOUT, "published");
      const added = {
        "data/picks.yml": `- ${FERRY}\n`,
        "static/_redirects": `${index ? `/about-${index - 1}` : "/pages/about/"} /about-${index} 301\n`,
      };
      for (const [path, line] of Object.entries(added)) {
        const [found, wanted] = [onDisk(path), Buffer.from(save(SETTINGS[path] + line))];
        assert.deepEqual(found, wanted, `${path}: ${JSON.stringify(String(found))}`);
      }
    });
  });

  it("a menu in a code page closes its content and says why", async () => {
    commitFiles(site.folder, { ...SETTINGS, "data/menu.yml": latin(SETTINGS["data/menu.yml"]) });
    const [{ warnings }] = (await site.desk.catalog.snapshot()).rules.schemes;
    assert.match(warnings[0], /closed.*Line 1 is not UTF-8/);
  });

  it("configuration in a code page, or indented with tabs, is refused with its line", async () => {
    const sections = SETTINGS[".copydesk/sections.yml"];
    for (const [bytes, message] of [
      [latin(sections), /sections.yml:4: This line is not UTF-8/],
      [sections.replaceAll("  ", "\t"), /sections.yml:2: .*Indent with spaces/],
    ]) {
      commitFiles(site.folder, { ".copydesk/sections.yml": bytes });
      await assertRefused(site, () => setStatus(BUDGET), "invalid-config", message);
    }
  });
});
