import type { Disposable } from "vscode";
import type { Shell } from "../shell/shell";
import { addCheckSite } from "./check-site";

export function register({ registry }: Shell): Disposable[] {
  return [addCheckSite(registry)];
}
