import { ProgressLocation, window } from "vscode";

/** Shows a build that the person waits for, with a Cancel button. */
export async function whileBuilding<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const options = { location: ProgressLocation.Notification, title: "Building the site", cancellable: true };
  return window.withProgress(options, (_, token) => {
    const controller = new AbortController();
    token.onCancellationRequested(() => controller.abort());
    return work(controller.signal);
  });
}
