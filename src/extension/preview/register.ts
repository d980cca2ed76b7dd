import { Disposable } from "vscode";
import { pickRelease } from "../releases/commands";
import { ReleaseNode } from "../releases/release-nodes";
import type { Shell } from "../shell/shell";
import { PreviewPanel } from "./panel";
import type { PreviewSubject } from "./site-builds";

/** One panel, which shows what was last asked for. */
export function register({ registry, sites, extensionUri }: Shell): Disposable[] {
  let current: PreviewPanel | undefined;
  const show = (subject: PreviewSubject): Promise<void> =>
    (current ??= new PreviewPanel(sites, extensionUri, () => (current = undefined))).show(subject);
  registry.addForItem("preview", {}, ({ site, item }) => show({ site, title: item.title, path: item.path }));
  registry.add("previewReleasePages", async (clicked?: unknown) => {
    const node = clicked instanceof ReleaseNode ? clicked : await pickRelease(registry, ["open"]);
    const { name = "", paths: [path] = [] } = node?.release ?? {};
    if (node && path) await show({ site: node.site, title: name, path, release: name });
  });
  return [new Disposable(() => current?.dispose())];
}
