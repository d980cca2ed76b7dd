import type { FeatureManifest } from "./feature-manifest";
import { SITE_READY } from "./menus";

/** The `contributes` of package.json. */
export function contributesOf(manifests: readonly FeatureManifest[]): Record<string, unknown> {
  const declared = <T>(
    part: (manifest: FeatureManifest) => Readonly<Record<string, T>> | undefined,
    prefix = "copydesk.",
  ): [string, T][] => {
    const entries = manifests.flatMap((manifest) => Object.entries(part(manifest) ?? {}));
    const repeated = entries.find(([key], index) => entries.findIndex(([other]) => other === key) < index);
    if (repeated) throw new Error(`Two features declare ${prefix}${repeated[0]}. Rename or remove one.`);
    return entries.map(([key, value]) => [`${prefix}${key}`, value]);
  };
  const commands = declared(({ commands }) => commands);

  const menus: Record<string, object[]> = {};
  for (const [command, { palette = SITE_READY, menus: places = [] }] of commands) {
    if (palette !== true) (menus.commandPalette ??= []).push({ command, when: String(palette) });
    for (const { menu, when, group } of places) (menus[menu] ??= []).push({ command, when, group });
  }

  const views: Record<string, object[]> = {};
  const placed = declared(({ views }) => views).map(([id, { container = "copydesk", order, ...view }]) => ({
    container,
    order,
    view: { id, ...view },
  }));
  for (const { container, view } of placed.sort((one, other) => one.order - other.order))
    (views[container] ??= []).push(view);

  return {
    commands: commands.map(([command, { title, icon, enablement }]) => ({
      command,
      title,
      category: "Copydesk",
      ...(icon && { icon: `$(${icon})` }),
      ...(enablement && { enablement }),
    })),
    menus,
    keybindings: commands.flatMap(([command, { keybinding }]) => (keybinding ? { command, ...keybinding } : [])),
    views,
    viewsWelcome: declared(({ welcome }) => welcome).flatMap(([view, texts]) =>
      texts.map((text) => ({ view, ...text })),
    ),
    configuration: { title: "Copydesk", properties: Object.fromEntries(declared(({ settings }) => settings)) },
    ...Object.fromEntries(declared(({ other }) => other, "")),
  };
}
