import { window } from "vscode";
import { labelFor } from "../../base/phrases";
import { sectionsOf } from "../../catalog/item-sections";
import type { Context } from "../../desk/core/context";
import { can, canDoTask, isTask, ITEM_ACTIONS, viewedAs, type Who } from "../../desk/permissions/can";
import { breadcrumbOf, topSectionsOf } from "../../rules/model/section";
import { TASKS, type Task } from "../../rules/workflow/tasks";
import { pickItem } from "../shell/commands/pick-item";
import type { CommandRegistry } from "../shell/commands/registry";
import { quoted, withoutIcons } from "../shell/messages/plain-text";
import type { Target } from "../shell/sites/active-item";
import type { Site } from "../shell/sites/site";
import type { PermissionsPage, PermissionsReport, Question } from "./permissions-page";
import { pickPerson } from "./pick-person";

export function addPermissionCommands(registry: CommandRegistry, page: PermissionsPage): void {
  const { sites } = registry;
  registry.add("checkPermissions", async (row?: Partial<Target>) => {
    const site = row?.site ?? (await sites.choose());
    const who = site && (await pickPerson((await site.desk.begin()).rules, "Check Permissions", true));
    if (!who) return;
    const report = await (row?.item ? itemReport({ site, item: row.item }, who) : askForReport(site, who));
    if (report) page.show(report);
  });
  registry.addForItem("explainPermissions", {}, async (target) =>
    page.show(await itemReport(target, target.site.viewingAs ?? {})),
  );
  const stop = (): Promise<unknown> => Promise.all(sites.all.map((site) => site.viewAs(undefined)));
  registry.add("viewAs", async () => {
    const site = await sites.choose();
    const who = site && (await pickPerson((await site.desk.begin()).rules, "View As", false));
    if (who) await Promise.all(sites.all.map((each) => each.viewAs(each === site ? who : undefined)));
  });
  registry.add("stopViewingAs", stop);
}

async function askForReport(site: Site, who: Who): Promise<PermissionsReport | undefined> {
  const picks = [
    { label: "An item…", description: "all its actions and transitions", task: "" },
    ...Object.entries(TASKS).map(([task, description]) => ({ label: labelFor(task), description, task })),
  ];
  const pick = await window.showQuickPick(picks, { title: "Check Permissions", placeHolder: "An item, or a task?" });
  if (!pick) return undefined;
  if (isTask(pick.task)) return taskReport(site, who, pick.task);
  const target = await pickItem(site);
  return target && itemReport(target, who);
}

async function itemReport({ site, item: { path } }: Target, who: Who): Promise<PermissionsReport> {
  const context = viewedAs(await site.desk.begin(), who);
  const item = await context.load({ path });
  const { workflow } = item.type;
  const ask = async (label: string, action: string): Promise<Question> => ({
    label,
    answer: await can(site.desk, { ...who, action, path }),
  });
  const transitions = (fromHere: boolean): Promise<Question[]> =>
    Promise.all(
      workflow.transitions
        .filter(({ from }) => from.includes(item.state.id) === fromHere)
        .map(({ id, label }) => ask(label, `${workflow.id}.${id}`)),
    );
  const possible = ITEM_ACTIONS.filter((action) => item.published || (action !== "unpublish" && action !== "hot-fix"));
  const actions = await Promise.all(possible.map((action) => ask(labelFor(action), action)));
  const place = sectionsOf(context.rules, item).map(breadcrumbOf);
  return {
    title: `What ${context.person.name} may do with ${quoted(item.title)}`,
    facts: [[item.type.label, item.state.label, ...place, path].join(" · "), ...factsOf(context)],
    parts: [
      { heading: "Actions", open: true, questions: actions },
      { heading: `Transitions from ${item.state.label}`, open: true, questions: await transitions(true) },
      { heading: "Transitions from other states", open: false, questions: await transitions(false) },
    ],
  };
}

async function taskReport(site: Site, who: Who, task: Task): Promise<PermissionsReport | undefined> {
  const context = viewedAs(await site.desk.begin(), who);
  const picks = [...context.rules.types.values()]
    .filter((type) => !type.isComponent)
    .map((type) => ({ label: withoutIcons(type.label), picked: true, type }));
  const options = { title: "Check Permissions", placeHolder: "On which types?", canPickMany: true } as const;
  const chosen = picks.length > 1 ? await window.showQuickPick(picks, options) : picks;
  if (!chosen?.length) return undefined;
  const questions = await Promise.all(
    chosen.map(async ({ type }) => ({
      label: type.label,
      answer: await canDoTask(site.desk, { ...who, task, types: [type.id] }),
    })),
  );
  return {
    title: `Can ${context.person.name} work as ${task}?`,
    facts: factsOf(context),
    parts: [{ heading: `To ${TASKS[task]}`, open: true, questions }],
  };
}

function factsOf({ rules, person }: Context): string[] {
  const all = (names: string[]): string => names.join(", ") || "none";
  return [
    `Roles: ${all(person.roles.map(({ label }) => label))}`,
    ...rules.schemes.map(
      (scheme) => `Sections in ${scheme.label}: ${all(topSectionsOf(scheme, person).map(breadcrumbOf))}`,
    ),
  ];
}
