import type { Disposable } from "vscode";
import type { Shell } from "../shell/shell";
import { provideFieldCompletion } from "./completion";
import { showTermsTree } from "./terms-tree";

export function register({ sites }: Shell): Disposable[] {
  return [showTermsTree(sites), provideFieldCompletion(sites)];
}
