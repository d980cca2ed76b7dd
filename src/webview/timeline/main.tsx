import type { JSX } from "preact";
import type { StateView, TimelineMessage, TimelineView } from "../../protocol/timeline";
import { mount, type PageProps } from "../shared/mount";
import { Icon, UserText } from "../shared/parts";
import { StateMark } from "../shared/state-mark";
import "./timeline.css";

function Timeline({ view, send }: PageProps<TimelineView, TimelineMessage>): JSX.Element {
  return (
    <div class="timeline">
      <header>
        <h1>
          <UserText text={view.title} lines={2} />
        </h1>
        <button onClick={() => send({ kind: "open" })}>Open</button>
      </header>
      <UserText text={view.standing} />
      <h2>Time in each state</h2>
      <dl>
        {view.totals.map((total) => (
          <div key={total.label} class={`kind-${total.kind}`}>
            <dt class="quiet">
              <UserText text={total.label} />
            </dt>
            <dd>{total.duration}</dd>
          </div>
        ))}
      </dl>
      <h2>Changes, newest first</h2>
      <ol>
        {view.changes.map(({ revision, who, when, from, to, stayed, message }) => (
          <li key={revision}>
            <StateMark kind={to.kind} />
            <div class="change">
              <Step from={from} to={to} />
              <span class="quiet">{stayed}</span>
            </div>
            <div class="who quiet">
              <UserText text={who} />
              <span>{when}</span>
            </div>
            {message && (
              <blockquote>
                <UserText text={message} lines={4} />
              </blockquote>
            )}
          </li>
        ))}
      </ol>
    </div>
  );
}

function Step({ from, to }: { readonly from: StateView | undefined; readonly to: StateView }): JSX.Element {
  return (
    <div class="step">
      <UserText text={from?.label ?? "New"} />
      <Icon name="arrow-right" />
      <span class="unseen">to</span>
      <strong>
        <UserText text={to.label} />
      </strong>
    </div>
  );
}

mount(Timeline);
