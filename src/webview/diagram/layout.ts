import type { Arrow, WorkflowChart } from "../../protocol/diagram";

interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export type Point = readonly [x: number, y: number];

export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly states: readonly { state: WorkflowChart["states"][number]; box: Box; loop: Arrow | undefined }[];
  /** An arrow's words are in `label`. One that leaves sideways runs between their two lines. */
  readonly arrows: readonly { arrow: Arrow; points: readonly Point[]; label: Box; side: Side | "down" }[];
}

type Side = "left" | "right";

const STATE_WIDTH = 190;
const LABEL_WIDTH = 176;
const ROW = 42;
const GAP = 52;
const LANE = 14;
const MARGIN = 8;

/**
 * States stand in a column. The step to the next one runs straight down, other steps forward go round the right, and
 * steps back go round the left. Each has a row of its own for its words, and those with one target share a lane, so
 * nothing can overlap however many there are.
 */
export function layOut({ states, arrows }: Pick<WorkflowChart, "states" | "arrows">): Layout {
  const rank = (id: string): number => states.findIndex((state) => state.id === id);
  const reach = ({ from, to }: Arrow): number => rank(to) - rank(from);
  const sides = { left: arrows.filter((arrow) => reach(arrow) < 0), right: arrows.filter((arrow) => reach(arrow) > 1) };
  const lanes = { left: lanesFor(sides.left, rank), right: lanesFor(sides.right, rank) };
  const room = (side: Side): number =>
    lanes[side].size === 0 ? 0 : LABEL_WIDTH + LANE * (Math.max(...lanes[side].values()) + 1);
  const x = MARGIN + room("left");
  /** A state's rows on one side, from the top. `undefined` is the one where arrows arrive. */
  const rowsOf = (id: string, side: Side): (Arrow | undefined)[] => {
    const leaving = sides[side].filter(({ from }) => from === id).sort((one, other) => reach(other) - reach(one));
    const arriving = lanes[side].has(id) ? [undefined] : [];
    return side === "left" ? [...leaving, ...arriving] : [...arriving, ...leaving];
  };

  let y = MARGIN;
  const placed = states.map((state) => {
    const loop = arrows.find(({ from, to }) => from === state.id && to === state.id);
    const rows = Math.max(rowsOf(state.id, "left").length, rowsOf(state.id, "right").length);
    const box = { x, y, width: STATE_WIDTH, height: Math.max(rows * ROW, loop ? 96 : 58) };
    y += box.height + GAP;
    return { state, box, loop };
  });

  const routes = arrows.flatMap((arrow): Layout["arrows"] => {
    const [from, to] = [placed[rank(arrow.from)]?.box, placed[rank(arrow.to)]?.box];
    if (!from || !to || from === to) return [];
    if (reach(arrow) === 1) {
      const [down, top] = [x + 20, from.y + from.height];
      const label = { x: down + 2, y: top + (GAP - ROW) / 2, width: STATE_WIDTH + 40, height: ROW };
      return [
        {
          arrow,
          side: "down",
          label,
          points: [
            [down, top],
            [down, to.y],
          ],
        },
      ];
    }
    const side = reach(arrow) < 0 ? "left" : "right";
    const level = (box: Box, id: string, row: Arrow | undefined): number => {
      const rows = rowsOf(id, side);
      return box.y + (box.height * (rows.indexOf(row) + 0.5)) / rows.length;
    };
    const [start, end] = [level(from, arrow.from, arrow), level(to, arrow.to, undefined)];
    const [edge, outward] = side === "left" ? [x, -1] : [x + STATE_WIDTH, 1];
    const lane = edge + outward * (LABEL_WIDTH + LANE * (0.5 + (lanes[side].get(arrow.to) ?? 0)));
    const label = { x: side === "left" ? x - LABEL_WIDTH : edge, y: start - ROW / 2, width: LABEL_WIDTH, height: ROW };
    return [
      {
        arrow,
        side,
        label,
        points: [
          [edge, start],
          [lane, start],
          [lane, end],
          [edge, end],
        ],
      },
    ];
  });
  const width = x + STATE_WIDTH + Math.max(room("right"), 64) + MARGIN;
  return { width, height: y - GAP + MARGIN, states: placed, arrows: routes };
}

/** A lane for each target: short runs nearest the states, and one lane for runs that never meet. */
function lanesFor(arrows: readonly Arrow[], rank: (id: string) => number): Map<string, number> {
  const runs = [...new Set(arrows.map(({ to }) => to))].map((to) => {
    const ranks = [rank(to), ...arrows.filter((arrow) => arrow.to === to).map(({ from }) => rank(from))];
    return { to, first: Math.min(...ranks), last: Math.max(...ranks) };
  });
  const lanes = new Map<string, number>();
  for (const run of runs.sort((one, other) => one.last - one.first - (other.last - other.first))) {
    const met = runs.filter(({ first, last }) => first <= run.last && last >= run.first);
    lanes.set(run.to, 1 + Math.max(-1, ...met.map(({ to }) => lanes.get(to) ?? -1)));
  }
  return lanes;
}
