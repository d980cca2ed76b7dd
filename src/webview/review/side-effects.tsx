import type { JSX } from "preact";
import type { SideEffect } from "../../protocol/review";
import { UserText } from "../shared/parts";

/** More files than this are folded, so that the draft itself stays in sight. */
const MOST_OPEN = 4;

export function SideEffects({ files }: { readonly files: readonly SideEffect[] }): JSX.Element {
  return (
    <section class="side-effects">
      <h2>Publishing also changes {files.length === 1 ? "1 file" : `${files.length} files`}</h2>
      {files.map(({ path, removed, added }) => (
        <details class="card" key={path} open={files.length <= MOST_OPEN}>
          <summary>
            <UserText text={path} />
          </summary>
          {removed.map((line) => (
            <p>
              <del>{line}</del>
            </p>
          ))}
          {added.map((line) => (
            <p>
              <ins>{line}</ins>
            </p>
          ))}
        </details>
      ))}
    </section>
  );
}
