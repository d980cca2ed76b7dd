import type { Command } from "commander";
import { addRole, removePerson, removeRole, setPerson, setRole } from "../../../desk/admin/people";
import { everyoneListed } from "../../../rules/model/people";
import type { Invocation } from "../../shell/invocation";
import { table } from "../../shell/table";
import { commitChange } from "./commit-change";

interface PersonOptions {
  readonly name?: string;
  readonly role?: string[];
  readonly dropRole?: string[];
  readonly alias?: string[];
}

export function addPeopleCommands(program: Command, run: Invocation): void {
  const role = program.command("role").description("list, add, change and remove roles");
  role
    .command("list")
    .description("show the roles and their permissions")
    .action(async () => {
      const { people } = (await (await run.desk()).catalog.snapshot()).rules;
      const rows = [...people.roles.values()].map(({ id, label, can }) => ({ id, label, can: [...can] }));
      run.print(rows, () =>
        table(rows, [
          { heading: "Role", cell: ({ id }) => id },
          { heading: "Can", cell: ({ can }) => can.join(", ") },
        ]),
      );
    });
  const withSettings = (command: Command): Command =>
    command
      .option("--label <label>", "the name that people see")
      .option("--can <permission...>", 'give permissions, such as "edit own article"');
  commitChange(run, withSettings(role.command("add <name>").description("add a role")), addRole);
  commitChange(
    run,
    withSettings(role.command("set <role>").description("change a role")).option(
      "--cannot <permission...>",
      "take permissions away",
    ),
    (name: string, { label, can, cannot }: { label?: string; can?: string[]; cannot?: string[] }) =>
      setRole(name, { label, add: can, remove: cannot }),
  );
  commitChange(
    run,
    role.command("remove <role>").description("remove a role, also from people and sections"),
    removeRole,
  );

  const person = program.command("person").description("list, add, change and remove people");
  person
    .command("list")
    .description("show the people and their roles")
    .action(async () => {
      const { people } = (await (await run.desk()).catalog.snapshot()).rules;
      const rows = everyoneListed(people).map(({ email, name, roles }) => ({
        email,
        name,
        roles: roles.map(({ id }) => id),
      }));
      run.print(rows, () =>
        table(rows, [
          { heading: "Email", cell: ({ email }) => email },
          { heading: "Name", cell: ({ name }) => name },
          { heading: "Roles", cell: ({ roles }) => roles.join(", ") },
        ]),
      );
    });
  commitChange(
    run,
    person
      .command("add <email>")
      .alias("set")
      .description("list a person, or change one")
      .option("--name <name>", "their name")
      .option("--role <role...>", "give roles")
      .option("--drop-role <role...>", "take roles away")
      .option("--alias <email...>", "other addresses that they commit with"),
    (email: string, { name, role: add, dropRole: remove, alias: emails }: PersonOptions) =>
      setPerson(email, { name, add, remove, emails }),
  );
  commitChange(run, person.command("remove <email>").description("remove a person and their grants"), removePerson);
}
