import { capital, SECTIONS } from "./newsroom";
import { Random } from "./random";

const words = (list: string): string[] => list.split(/,\s+/);

const BODIES = words(`council, harbour board, school trust, ferry company, water authority, hospital, film club,
  traders' guild, rowing club, university, transport office, museum, tenants' union, orchestra, fire service, library`);
const DEEDS = words(`approves, delays, rejects, reviews, funds, unveils, questions, extends, drops, defends, revives,
  debates`);
const THINGS =
  words(`budget, flood wall, night bus, housing plan, summer festival, cycle route, market hall, tide survey,
  youth league, clinic, wind farm, footbridge, archive, pay offer, parking scheme, recycling trial, concert season,
  lighthouse repair, apprenticeship scheme, swimming pool`);
const PLACES = words(`the old town, the north quay, the east bank, the hill farms, the station quarter, the marshes,
  the west docks, the islands, the upper valley, the high street`);
const CLAIMS = words(`expects to decide on, has asked for a second report on, will hold a hearing about,
  set aside more money for, received many letters about, could not agree on, published its figures for,
  is looking for partners in`);
const ENDINGS = words(`before the winter, despite rising costs, after a long meeting, for the third year running,
  while repairs continue, as residents had urged, ahead of the spring vote, once the survey is complete`);
const HEADINGS = words("Background, What it costs, What people say, The other view, The figures, What happens next");
const TAGS = [...THINGS, ...BODIES.filter((body) => !body.includes("'"))];

export interface Article {
  readonly number: number;
  readonly path: string;
  readonly title: string;
  readonly section: string;
  /** Seconds since the epoch. */
  readonly date: number;
}

/** Nothing links to these, so archiving one breaks no link. */
export function mayBeArchived(number: number): boolean {
  return number % 25 === 24;
}

/** Made-up news. An article's text follows from the seed, its number and its version. */
export class Articles {
  private readonly made: Article[] = [];
  private readonly sentences: string[];

  constructor(private readonly seed: number) {
    const random = new Random(seed, "sentences");
    this.sentences = Array.from({ length: 4000 }, () => {
      const [body, claim, thing, place, ending] = [BODIES, CLAIMS, THINGS, PLACES, ENDINGS].map((of) =>
        random.pick(of),
      );
      return random.below(3) === 0
        ? `In ${place}, the ${body} ${claim} the ${thing} ${ending}.`
        : `The ${body} ${claim} the ${thing} in ${place} ${ending}.`;
    });
  }

  get all(): readonly Article[] {
    return this.made;
  }

  add(date: number): Article {
    const number = this.made.length;
    const random = new Random(this.seed, `article ${number}`);
    const headline = `${random.pick(BODIES)} ${random.pick(DEEDS)} ${random.pick(THINGS)}`;
    const title = `${capital(headline)} in ${random.pick(PLACES)}`;
    const section = random.pick(SECTIONS);
    const month = new Date(date * 1000).toISOString().slice(0, 7).replace("-", "/");
    const slug = `${headline.replaceAll("'", "").replaceAll(" ", "-")}-${number + 1}`;
    const article = { number, path: `content/news/${section}/${month}/${slug}.md`, title, section, date };
    this.made.push(article);
    return article;
  }

  /** Links lead to the first `linkable` articles, and only to older ones. A later version ends in an update. */
  text({ number, title, section, date }: Article, version: number, linkable = number): string {
    const random = new Random(this.seed, `text ${number}`);
    const tags = new Set(Array.from({ length: 1 + random.below(3) }, () => random.pick(TAGS)));
    const day = new Date(date * 1000).toISOString().replace(".000", "");
    let text = `---\ntitle: ${title}\ndate: ${day}\nsummary: ${random.pick(this.sentences)}\n`;
    text += `section: ${section}\ntags: [${[...tags].join(", ")}]\n---\n`;
    const size = 2100 + random.below(1100);
    for (let paragraph = 1; text.length < size; paragraph++) {
      if (paragraph % 3 === 0) text += `\n## ${random.pick(HEADINGS)}\n`;
      const sentences = Array.from({ length: 2 + random.below(3) }, () => random.pick(this.sentences));
      const other = paragraph % 2 === 0 ? this.made[random.below(Math.min(number, linkable))] : undefined;
      if (other && other.number < number && !mayBeArchived(other.number)) {
        sentences.push(`See also [${other.title}](${other.path.replace(/^content(.*)\.md$/, "$1/")}).`);
      }
      text += `\n${sentences.join(" ")}\n`;
    }
    if (version === 0) return text;
    return `${text}\n**Update ${version}:** ${new Random(this.seed, `update ${number} ${version}`).pick(this.sentences)}\n`;
  }
}
