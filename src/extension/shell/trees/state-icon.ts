import { ThemeColor, ThemeIcon } from "vscode";
import type { State, Workflow } from "../../../rules/model/workflow";

/** By what a state does, since its name can be anything. */
export function iconOf(workflow: Workflow, state: State): ThemeIcon {
  if (state.published) return new ThemeIcon("globe", new ThemeColor("charts.green"));
  if (state.default) return new ThemeIcon("archive");
  if (state.id === workflow.initial.id) return new ThemeIcon("edit", new ThemeColor("charts.blue"));
  return new ThemeIcon("eye", new ThemeColor("charts.yellow"));
}
