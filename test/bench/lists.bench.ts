import { columnsOf } from "../../src/desk/lists/board";
import { findItems, matching, windowOf } from "../../src/desk/lists/query";
import { LocalDesk } from "../../src/desk/local-desk";
import { generate } from "../../src/samples/generate/generate";
import { scratchFolder } from "../support/git";
import { medians, timed, type Row } from "./measure";

const FRAME = 16;
const WINDOW = { offset: 0, count: 50 };

async function siteOf(items) {
  const desk = await LocalDesk.open((await generate(scratchFolder(), { items })).folder);
  const context = await desk.begin(await desk.catalog.refresh());
  const ask = (query) => matching(desk.catalog, context, query);
  const first = await timed(() => ask({}));
  const sample = (await ask({})).find(({ terms }) => terms.length > 0);
  const firstSort = await timed(() => ask({ sort: "title" }));
  const firstRevisions = await timed(() => ask({ revisions: true }));
  return {
    desk,
    context,
    ask,
    sample,
    once: {
      "Opening the first list": first,
      "The first sort by title": firstSort,
      "Opening the first list of revisions": firstRevisions,
    },
  };
}

export async function run() {
  const sites = [await siteOf(5_000), await siteOf(50_000)];
  const { title, terms, author, time } = sites[0].sample;
  const text = title.split(" ").slice(0, 2).join(" ");
  const [term, since] = [`tags:${terms[0].id}`, new Date(time * 1000 - 3e9).toISOString().slice(0, 10)];
  const listing = (query) => async (site) => windowOf(await site.ask(query), WINDOW);
  const works = {
    "No filter": listing({}),
    "One letter": listing({ text: "e" }),
    "Two words": listing({ text }),
    "Two words, by title": listing({ text, sort: "title" }),
    Type: listing({ type: "article" }),
    State: listing({ state: "needs_review" }),
    Section: listing({ section: "culture" }),
    Term: listing({ term }),
    Author: listing({ author }),
    Date: listing({ since }),
    "All filters": listing({ text: "e", type: "article", state: "published", section: "culture", term, author, since }),
    "Revisions, two words": listing({ text, revisions: true }),
    "The board, one letter": async (site) => columnsOf(site.context.rules, await site.ask({ text: "e" })),
    "Go to Content": ({ desk, context }) => findItems(desk.catalog, context.rules, text, () => true, 100),
  };
  const rows: Row[] = [];
  for (const [work, on] of Object.entries(works)) {
    const [small, large] = await medians(21, ...sites.map((site) => () => on(site)));
    const most = Number(Math.max(2, FRAME / small).toFixed(2));
    rows.push({ work: `${work}, 50,000 items`, value: large, against: { name: "5,000 items", value: small }, most });
  }
  for (const [work, value] of Object.entries(sites[1].once)) {
    rows.push({ work: `${work}, 50,000 items`, value, against: { name: "5,000 items", value: sites[0].once[work] } });
  }
  for (const { desk } of sites) desk.close();
  return rows;
}
