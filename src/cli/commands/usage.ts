import type { Command } from "commander";
import { describeUses, usage, type User } from "../../desk/usage/usage";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";
import { table } from "../shell/table";

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.look);
  program
    .command("usage <file>")
    .description("list the items that use an item, a component or any other file")
    .action(async (file: string) => {
      const path = await run.itemPath(file);
      const users = await usage(await run.desk(), path);
      run.print(users.map(userJson), () =>
        users.length === 0
          ? `Nothing uses ${path}.`
          : table(users, [
              { heading: "Use", cell: ({ live, item }) => (live ? "live" : item.draft ? "draft" : "not live") },
              { heading: "Title", cell: ({ item }) => item.title, most: 40 },
              { heading: "Path", cell: ({ item }) => item.path },
              { heading: "Through", cell: describeUses },
            ]),
      );
    });
}

function userJson({ item, live, draft, uses }: User): object {
  const { path, type, title, state } = item;
  const places = uses.map(({ file, kind, field, target, live }) => ({ file, kind, field, target, live }));
  return { path, type: type.id, title, state: state.id, live, draft, uses: places };
}
