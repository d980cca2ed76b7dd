import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { PreviewMessage, PreviewView, SideView } from "../../protocol/preview";
import { mount, type PageProps } from "../shared/mount";
import { Notice, UserText } from "../shared/parts";
import "./preview.css";

function Preview({ view, send }: PageProps<PreviewView, PreviewMessage>): JSX.Element {
  const [phone, setPhone] = useState(false);
  const [withLive, setWithLive] = useState(true);
  const side = { runsScripts: view.runsScripts, onLoad: () => send({ kind: "loaded" }) };
  return (
    <div class={`preview ${phone ? "phone" : ""}`}>
      <div class="toolbar">
        {view.pages.length > 1 && (
          <select
            aria-label="Page"
            value={view.selected}
            onChange={({ currentTarget }) => send({ kind: "select", path: currentTarget.value })}
          >
            {view.pages.map(({ path, title }) => (
              <option key={path} value={path}>
                {title}
              </option>
            ))}
          </select>
        )}
        <label>
          <input type="checkbox" checked={withLive} onChange={() => setWithLive(!withLive)} /> Live Page
        </label>
        <label>
          <input type="checkbox" checked={phone} onChange={() => setPhone(!phone)} /> Phone Width
        </label>
        <button title="Without the theme. It follows your typing." onClick={() => send({ kind: "textOnly" })}>
          Text Only
        </button>
        <span class="quiet state" role="status">
          {view.building ? "Building…" : view.runsScripts ? "" : "The site's scripts are off in this window."}
        </span>
      </div>
      <div class="sides">
        {withLive && <Side id="live" heading="Live" page={view.live} {...side} />}
        <Side id="draft" heading={view.draftLabel} page={view.draft} {...side} />
      </div>
    </div>
  );
}

interface SideProps {
  readonly id: string;
  readonly heading: string;
  readonly page: SideView;
  readonly runsScripts: boolean;
  readonly onLoad: () => void;
}

function Side({ id, heading, page: { url, address, remark, version }, runsScripts, onLoad }: SideProps): JSX.Element {
  const frame = useRef<HTMLIFrameElement>(null);
  // With scripts and this page's origin, a site could call VS Code.
  const scripts = runsScripts && url !== undefined && new URL(url).origin !== window.origin;
  useEffect(() => void (frame.current && url && load(frame.current, url)), [url, version]);
  return (
    <section id={id} aria-label={heading}>
      <header>
        <h2>
          <UserText text={heading} />
        </h2>
        <span class="quiet">{address && <UserText text={address} />}</span>
      </header>
      {url && remark && <p class="remark">{remark}</p>}
      {url ? (
        <div class="screen">
          <iframe
            ref={frame}
            title={heading}
            sandbox={scripts ? "allow-same-origin allow-scripts" : "allow-same-origin"}
            onLoad={({ currentTarget }) => currentTarget.contentDocument?.URL !== "about:blank" && onLoad()}
          />
        </div>
      ) : (
        <Notice kind="empty" heading="No page" detail={remark} />
      )}
    </section>
  );
}

/** A reload keeps the reader's place, but only a frame of this origin can be told to. */
function load(frame: HTMLIFrameElement, url: string): void {
  if (frame.contentDocument?.URL === url) frame.contentDocument.location.reload();
  else frame.src = url;
}

mount(Preview);
