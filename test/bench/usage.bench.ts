import { LocalDesk } from "../../src/desk/local-desk";
import { medians, timed } from "./measure";
import { siteToMeasure } from "./sites";

export async function run({ repository }) {
  const desk = await LocalDesk.open(await siteToMeasure(repository));
  const { catalog } = desk;
  let usage;
  const building = await timed(async () => (usage = await (await catalog.snapshot()).usage()));
  const paths = [...catalog.index.items.keys()].filter((_, index) => index % 10 === 0);
  const read = catalog.summaries.filesRead;
  let uses = 0;
  const [all] = await medians(5, () => (uses = paths.reduce((sum, path) => sum + usage.usesOf(path).length, 0)));
  const what = `${paths.length} of ${catalog.index.items.size} items, ${uses} uses`;
  return [
    {
      work: `A usage query (${what})`,
      value: all / paths.length,
      against: { name: "building the index", value: building },
    },
    { work: "Content files read by those queries", value: catalog.summaries.filesRead - read, unit: "files" },
  ];
}
