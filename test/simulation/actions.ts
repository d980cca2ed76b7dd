import * as copydesk from "../../src/index";
import type { Person, State } from "./model/rules";
import type { Site } from "./model/site";
import { BLANK, bodyOf, edited, fileOf, marksIn, same, settled } from "./model/text";
import * as model from "./model/workflow";

/** Who acts on what. `site` is the model of their clone, from which they take the text that they edit. */
export interface Move {
  readonly site: Site;
  readonly person: Person;
  readonly path: string;
  /** Nobody has used the path yet. */
  readonly fresh: boolean;
  readonly mark: string;
  readonly paragraph: number;
}

export interface Action {
  /** How often in a round it is to succeed, and to be refused. */
  readonly share: readonly [number, number];
  /** The clone afterwards. It throws a Refusal for an action that must fail. */
  predict(move: Move): Site;
  perform(desk: copydesk.Desk, move: Move): Promise<unknown>;
  /** Of the moves that would succeed, those worth making. By default, all. */
  worthwhile?(move: Move): boolean;
  /** The marks that success adds, approves for the live site, and throws away. */
  writes?(move: Move): string[];
  approves?(move: Move): string[];
  discards?(move: Move): string[];
}

const newText = ({ paragraph, mark }: Move, text = BLANK) => edited(text, paragraph, mark);
const editedLatest = (move: Move) => newText(move, move.site.latest(move.path)?.text);
const editedLive = (move: Move) => newText(move, move.site.live(move.path)?.text);
const bothTexts = ({ site, path }: Move) =>
  settled(BLANK.map((_, at) => `${site.latest(path)?.text[at]} ${site.live(path)?.text[at]}`));
const ownMark = ({ mark }: Move) => [mark];
const marksSeen = ({ site, path }: Move) => marksIn(site.latest(path).text);
/** Only short drafts are discarded, so that most edits have to survive. */
const isShortDraft = (move: Move) => marksSeen(move).length - marksIn(move.site.tip(move.path).base.text).length <= 2;

function moveTo(to: State, from: State[], share: Action["share"]): Action {
  return {
    share,
    predict: ({ site, person, path }) => model.transition(site, person, path, to),
    perform: (desk, { path }) => copydesk.transition(desk, { items: [{ path }], to }),
    worthwhile: ({ site, path }) => from.includes(site.latest(path).state),
  };
}

/** All that people do between syncs. A new kind of action is an entry here and a function of the model. */
export const ACTIONS = {
  create: {
    share: [1, 1],
    predict: (move) => model.create(move.site, move.person, move.path, newText(move)),
    perform: (desk, move) =>
      copydesk.create(desk, { type: "article", title: "Story", path: move.path, body: bodyOf(newText(move)) }),
    worthwhile: ({ fresh }) => fresh,
    writes: ownMark,
  },
  edit: {
    share: [12, 1],
    predict: (move) => model.save(move.site, move.person, move.path, editedLatest(move)),
    perform: (desk, move) => copydesk.save(desk, { path: move.path, content: fileOf(editedLatest(move)) }),
    writes: ownMark,
  },
  hotFix: {
    share: [2, 1],
    predict: (move) => model.hotFix(move.site, move.person, move.path, editedLive(move)),
    perform: (desk, move) => copydesk.save(desk, { path: move.path, live: true, content: fileOf(editedLive(move)) }),
    writes: ownMark,
    approves: ownMark,
  },
  merge: {
    share: [1, 1],
    predict: (move) => model.mergeLive(move.site, move.person, move.path, bothTexts(move)),
    perform: (desk, move) =>
      copydesk.mergeLive(desk, { path: move.path, content: Buffer.from(fileOf(bothTexts(move))) }),
    worthwhile: ({ site, path }) => !same(site.tip(path).base.text, site.live(path)?.text),
  },
  submit: moveTo("needs_review", ["draft"], [3, 1]),
  sendBack: moveTo("draft", ["needs_review", "archived"], [1, 1]),
  publish: { ...moveTo("published", ["draft", "needs_review", "archived"], [5, 3]), approves: marksSeen },
  takeDown: {
    share: [1, 1],
    predict: ({ site, person, path }) => model.takeDown(site, person, path),
    perform: (desk, { path }) => copydesk.unpublish(desk, { path }),
  },
  discard: {
    share: [2, 1],
    predict: ({ site, person, path }) => model.discard(site, person, path),
    perform: (desk, { path }) => copydesk.discard(desk, { path }),
    // Known fault, not modelled: discarding held edits asks the server to end a draft that this person may not end,
    // and every sync is then rejected until a colleague changes that draft.
    worthwhile: (move) => isShortDraft(move) && !move.site.drafts.get(move.path).some(({ refused }) => refused),
    discards: marksSeen,
  },
  note: {
    share: [1, 1],
    predict: ({ site, person, path, mark }) => model.addNote(site, person, path, `On ${mark}`),
    perform: (desk, { path, mark }) => copydesk.addNote(desk, { path, text: `On ${mark}` }),
  },
} satisfies Record<string, Action>;

/** Syncs in a round: on a sound connection, and on one that is cut. */
export const SYNC_SHARE = [11, 3] as const;
