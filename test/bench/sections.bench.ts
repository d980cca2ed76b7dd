import assert from "node:assert/strict";
import { LocalDesk } from "../../src/desk/local-desk";
import { can } from "../../src/desk/permissions/can";
import { DEFAULT_WORKFLOWS } from "../../src/rules/workflow/default-workflow";
import { makeRepository } from "../support/git";
import { medians } from "./measure";

const PER_FOLDER = 100;
const DECISIONS = 100;

/** Sections in groups of ten under one parent each, every one with an editor of its own. */
async function siteWith(sections, items) {
  const group = (at) => ({
    editors: [`group${at}@example.org`],
    children: Object.fromEntries(
      Array.from({ length: 9 }, (_, n) => [`s${n}`, { editors: [`g${at}s${n}@example.org`] }]),
    ),
  });
  const children = Object.fromEntries(Array.from({ length: sections / 10 }, (_, at) => [`g${at}`, group(at)]));
  const item = (n) => [
    `pages/${Math.floor(n / PER_FOLDER)}/${n}.md`,
    `---\nsection: g${n % (sections / 10)}/s${n % 9}\n---\n${n}`,
  ];
  const folder = makeRepository({
    ".copydesk/config.yml": "format: 1\nlive: main\ntypes:\n  page: { files: 'pages/**/*.md', workflow: editorial }\n",
    ".copydesk/workflows.yml": DEFAULT_WORKFLOWS,
    ".copydesk/people.yml": "roles:\n  everyone: { can: ['edit any *', 'transition *'] }\n",
    ".copydesk/sections.yml": JSON.stringify({ desk: { children } }, undefined, 1),
    ...Object.fromEntries(Array.from({ length: items }, (_, n) => item(n))),
  });
  const desk = await LocalDesk.open(folder);
  const decide = async () => {
    for (let n = 0; n < DECISIONS; n++) {
      const { allowed } = await can(desk, { action: "edit", path: item(n % 2)[0], as: "group1@example.org" });
      assert.equal(allowed, n % 2 === 1);
    }
  };
  await decide();
  return decide;
}

export async function run() {
  const times = await medians(15, await siteWith(50, 200), await siteWith(5000, 200), await siteWith(5000, 20_000));
  const [few, many, large] = times.map((time) => time / DECISIONS);
  return [
    { work: "A decision, 5,000 sections", value: many, against: { name: "50 sections", value: few }, most: 1.5 },
    {
      work: "A decision, 5,000 sections, 20,000 items",
      value: large,
      against: { name: "200 items", value: many },
      most: 1.5,
    },
  ];
}
