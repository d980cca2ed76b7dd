import { Disposable } from "vscode";
import { CopydeskError } from "../base/errors";
import type { CopydeskApi, CopydeskExtension } from "../extension-api";
import { fits } from "../rules/fields/values";
import type { SchemePlugin } from "../rules/model/plugins";
import type { FieldType } from "../rules/model/rules";
import { pastedMediaPlugin } from "./media/markdown-preview";
import type { Sites } from "./shell/sites/sites";

const DOTTED = /^[\w-]+(\.[\w-]+)+$/;

/** What `activate` hands to other extensions, VS Code's Markdown preview among them. */
export function exportedApi(sites: Sites): CopydeskExtension {
  const api: CopydeskApi = Object.freeze({
    registerSectionScheme: (plugin: SchemePlugin) => registerSectionScheme(sites, plugin),
    registerFieldType: (type: FieldType) => registerFieldType(sites, type),
  });
  const extension = {
    extendMarkdownIt: pastedMediaPlugin(sites),
    getAPI(version: number) {
      if (version === 1) return api;
      throw new CopydeskError("usage", `Copydesk has no API version ${JSON.stringify(version)}. Call getAPI(1).`);
    },
  };
  return extension;
}

function registerSectionScheme(sites: Sites, plugin: SchemePlugin): Disposable {
  // The caller need not be TypeScript.
  const id: unknown = plugin?.id;
  if (typeof id !== "string" || !DOTTED.test(id) || typeof plugin.sectionsOf !== "function") {
    const message = 'A section scheme needs an id with a dot in it, such as "acme.region", and a sectionsOf function.';
    throw new CopydeskError("usage", message);
  }
  if (sites.plugins.schemes.has(id)) {
    throw new CopydeskError("already-exists", `The section scheme ${id} is registered already. Choose another id.`);
  }
  sites.usePlugins({ ...sites.plugins, schemes: new Map(sites.plugins.schemes).set(id, plugin) });
  return new Disposable(() => {
    const schemes = new Map(sites.plugins.schemes);
    schemes.delete(id);
    sites.usePlugins({ ...sites.plugins, schemes });
  });
}

function registerFieldType(sites: Sites, type: FieldType): Disposable {
  const id: unknown = type?.id;
  const whole = [type?.widget, type?.format].every((each) => typeof each === "function");
  if (typeof id !== "string" || !DOTTED.test(id) || !whole || typeof type.schema?.description !== "string") {
    const message =
      'A field type needs an id with a dot in it, such as "acme.colour", a schema with a description, and widget and format functions.';
    throw new CopydeskError("usage", message);
  }
  if (sites.plugins.fieldTypes.has(id)) {
    throw new CopydeskError("already-exists", `The field type ${id} is registered already. Choose another id.`);
  }
  try {
    fits(type, null);
  } catch (error) {
    throw new CopydeskError("usage", `The schema of ${id} can't be read (${String(error)}). Give a JSON Schema.`);
  }
  sites.usePlugins({ ...sites.plugins, fieldTypes: new Map(sites.plugins.fieldTypes).set(id, type) });
  return new Disposable(() => {
    const fieldTypes = new Map(sites.plugins.fieldTypes);
    fieldTypes.delete(id);
    sites.usePlugins({ ...sites.plugins, fieldTypes });
  });
}
