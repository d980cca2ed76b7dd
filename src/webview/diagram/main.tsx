import type { JSX } from "preact";
import type { Arrow, DiagramView, WorkflowChart } from "../../protocol/diagram";
import { mount, type PageProps } from "../shared/mount";
import { Icon, UserText } from "../shared/parts";
import { StateMark } from "../shared/state-mark";
import "./diagram.css";
import { layOut, type Point } from "./layout";

const whoMay = ({ roles }: Arrow): string => roles.join(", ") || "No one";
const itemCount = (count: number): string => `${count.toLocaleString()} ${count === 1 ? "item" : "items"}`;

function Diagrams({ view }: PageProps<DiagramView, never>): JSX.Element {
  return (
    <div class="diagrams">
      {view.map((chart) => (
        <section key={chart.id}>
          <h1>
            <UserText text={chart.label} />
          </h1>
          <p class="quiet">
            <UserText text={`Used by: ${chart.types.join(", ") || "no content type"}`} lines={2} />
            Solid arrows are steps that your roles allow. You also need the right to edit the item.
          </p>
          <div class="pair">
            <div class="picture" tabIndex={0} role="group" aria-label={`Diagram of ${chart.label}`}>
              <Picture chart={chart} />
            </div>
            <Steps chart={chart} />
          </div>
        </section>
      ))}
    </div>
  );
}

function Picture({ chart }: { readonly chart: WorkflowChart }): JSX.Element {
  const { width, height, states, arrows } = layOut(chart);
  const kindOf = (id: string): string => `kind-${chart.states.find((state) => state.id === id)?.kind}`;
  return (
    <svg
      width={width}
      viewBox={`0 0 ${width} ${height}`}
      role="img"
      aria-label="The table has the same states and steps."
    >
      {arrows.map(({ arrow, points, label, side }) => (
        <g key={`${arrow.from} ${arrow.to}`} class={`arrow ${kindOf(arrow.to)} ${arrow.mine ? "" : "barred"}`}>
          <path class="line" d={rounded(points)} />
          <path class="head" d={`M${points.at(-1)?.join()} ${HEADS[side]}`} />
          <foreignObject {...label}>
            <div class={`words ${side}`}>
              <UserText text={arrow.label} />
              <UserText text={whoMay(arrow)} />
            </div>
          </foreignObject>
        </g>
      ))}
      {states.map(({ state, box, loop }) => (
        <foreignObject key={state.id} {...box}>
          <div class={`state kind-${state.kind}`}>
            <strong>
              <StateMark kind={state.kind} />
              <UserText text={state.label} />
            </strong>
            <span class="quiet">{itemCount(state.count)}</span>
            {loop && (
              <div class="loop">
                <Icon name="sync" />
                <UserText text={loop.label} />
                <UserText text={whoMay(loop)} />
              </div>
            )}
          </div>
        </foreignObject>
      ))}
    </svg>
  );
}

const HEADS = { down: "l-5-9h10z", left: "l-9-5v10z", right: "l9-5v10z" } as const;

function rounded(points: readonly Point[]): string {
  const near = ([x, y]: Point, [towardX, towardY]: Point): string =>
    `${x + 7 * Math.sign(towardX - x)},${y + 7 * Math.sign(towardY - y)}`;
  const pieces = points.map((point, at) => {
    const [before, after] = [points[at - 1], points[at + 1]];
    if (!before) return `M${point.join()}`;
    return `L${near(point, before)}${after ? ` Q${point.join()} ${near(point, after)}` : ""}`;
  });
  return pieces.join(" ");
}

function Steps({ chart }: { readonly chart: WorkflowChart }): JSX.Element {
  return (
    <table aria-label={`Steps of ${chart.label}`}>
      <thead>
        <tr>
          <th scope="col">Step</th>
          <th scope="col">Leads to</th>
          <th scope="col">Who may</th>
        </tr>
      </thead>
      {chart.states.map(({ id, label, kind, count }) => (
        <tbody key={id}>
          <tr>
            <th scope="rowgroup" colSpan={3}>
              <div class="from">
                <StateMark kind={kind} />
                <UserText text={label} />
                <span class="badge">{itemCount(count)}</span>
              </div>
            </th>
          </tr>
          {chart.arrows
            .filter(({ from }) => from === id)
            .map((arrow) => (
              <tr key={arrow.to}>
                <td>
                  <UserText text={arrow.label} lines={2} />
                </td>
                <td>
                  <UserText text={chart.states.find((state) => state.id === arrow.to)?.label ?? arrow.to} lines={2} />
                </td>
                <td>
                  <UserText text={`${whoMay(arrow)}${arrow.mine ? " (you too)" : ""}`} lines={4} />
                </td>
              </tr>
            ))}
        </tbody>
      ))}
    </table>
  );
}

mount(Diagrams);
