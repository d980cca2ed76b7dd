import type { Shell } from "../shell/shell";
import { addBulkCommand } from "./commands";

export function register({ registry }: Shell): void {
  addBulkCommand(registry);
}
