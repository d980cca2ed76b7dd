import type { Command } from "commander";
import { itemsUnder, type TermEntry } from "../../desk/terms/term-index";
import { terms, type VocabularyTerms } from "../../desk/terms/terms";
import type { Term } from "../../rules/model/rules";
import { HELP_GROUP } from "../shell/help-groups";
import type { Invocation } from "../shell/invocation";
import { table } from "../shell/table";

export function register(program: Command, run: Invocation): void {
  program.commandsGroup(HELP_GROUP.look);
  program
    .command("terms [vocabulary]")
    .description("list terms, and how many items have each")
    .action(async (vocabulary?: string) => {
      const found = await terms(await run.desk(), { vocabulary });
      run.print(
        found.flatMap(({ entries }) => entries.map(termJson)),
        () => found.map(vocabularyText).join("\n\n") || 'No vocabularies. Add "vocabularies" to .copydesk/config.yml.',
      );
    });
}

function termJson(entry: TermEntry): object {
  const { vocabulary, id, label, parent, fields } = entry.term;
  return { vocabulary, id, label, parent: parent?.id ?? null, count: itemsUnder(entry).size, fields };
}

function vocabularyText({ vocabulary, entries }: VocabularyTerms): string {
  if (entries.length === 0) return `${vocabulary.label} has no terms yet.`;
  const indent = ({ parent }: Term): string => (parent ? `  ${indent(parent)}` : "");
  return table(entries, [
    { heading: vocabulary.label, cell: ({ term }) => indent(term) + term.label, most: 48 },
    { heading: "Items", cell: (entry) => itemsUnder(entry).size.toLocaleString("en") },
    { heading: "Id", cell: ({ term }) => `${term.vocabulary}:${term.id}` },
  ]);
}
