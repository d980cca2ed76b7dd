import type { ExtensionContext } from "vscode";
import type { CopydeskExtension } from "../extension-api";
import { exportedApi } from "./api";
import { startShell, type Feature } from "./shell/shell";

/** Where two features put code lenses on one line, this order decides theirs. */
const FEATURES: readonly Promise<Feature>[] = [
  import("./items/register"),
  import("./admin/register"),
  import("./aliases/register"),
  import("./build/register"),
  import("./bulk/register"),
  import("./check/register"),
  import("./components/register"),
  import("./form/register"),
  import("./history/register"),
  import("./lists/register"),
  import("./media/register"),
  import("./notes/register"),
  import("./permissions/register"),
  import("./preview/register"),
  import("./queues/register"),
  import("./releases/register"),
  import("./review/register"),
  import("./schedules/register"),
  import("./sections/register"),
  import("./setup/register"),
  import("./site/register"),
  import("./sync/register"),
  import("./terms/register"),
  import("./usage/register"),
  import("./workbench/register"),
];

export async function activate(context: ExtensionContext): Promise<CopydeskExtension> {
  return exportedApi(startShell(context, await Promise.all(FEATURES)).sites);
}
