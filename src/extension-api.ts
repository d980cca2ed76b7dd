import type { SchemePlugin } from "./rules/model/plugins";
import type { FieldType } from "./rules/model/rules";

/** The `exports` of the VS Code extension copydesk.copydesk. */
export interface CopydeskExtension {
  /** Throws for a version that this Copydesk does not have. */
  getAPI(version: 1): CopydeskApi;
}

/** A version only ever gains members. */
export interface CopydeskApi {
  /** Makes `by: <plugin.id>` work in the sections.yml of every site in the window, until it is disposed. */
  registerSectionScheme(plugin: SchemePlugin): { dispose(): void };
  /** Makes `type: <type.id>` work for the fields of every site in the window, until it is disposed. */
  registerFieldType(type: FieldType): { dispose(): void };
}
