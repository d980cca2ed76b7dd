import type { Disposable } from "vscode";
import type { Shell } from "../shell/shell";
import { showReleases } from "./releases-tree";

export function register({ registry }: Shell): Disposable[] {
  return [showReleases(registry)];
}
