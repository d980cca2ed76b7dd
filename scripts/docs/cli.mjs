import { require } from "tsx/cjs/api";
import { bullets, code, groupBy, plain } from "./markdown.mjs";

/** An option that this many commands share is explained at the top, and only named after that. */
const COMMON = 4;

const leavesOf = (command) => (command.commands.length > 0 ? command.commands.flatMap(leavesOf) : [command]);
const optionsOf = (command) => command.options.filter((option) => !option.hidden);
const optionLine = ({ flags, description }) => `${code(flags)}: ${plain(description)}`;
const nameOf = (command) =>
  command.parent ? `${nameOf(command.parent)} ${[command.name(), ...command.aliases()].join("|")}`.trim() : "";

function argumentOf(argument) {
  const name = argument.name() + (argument.variadic ? "..." : "");
  return argument.required ? `<${name}>` : `[${name}]`;
}

function commandLine(command, common) {
  const options = optionsOf(command).map((option) => {
    if (common.includes(optionLine(option))) return `[${option.short ?? option.long}]`;
    const flags = option.flags.replace(/^-\w, /, "").replace(/<.*>/, (value) => option.argChoices?.join("|") ?? value);
    return option.mandatory ? flags : `[${flags}]`;
  });
  const usage = [nameOf(command), ...command.registeredArguments.map(argumentOf), ...options];
  return `${code(usage.join(" "))}: ${plain(command.description())}`;
}

export function cliReference() {
  const { createProgram } = require("../../src/cli/program.ts", import.meta.url);
  const { program } = createProgram();
  const common = groupBy(leavesOf(program).flatMap(optionsOf), optionLine)
    .filter(([, uses]) => uses.length >= COMMON)
    .map(([line]) => line);
  return [
    "## Common options",
    bullets([...optionsOf(program).map(optionLine), ...common]),
    ...groupBy(program.commands, (command) => command.helpGroup()).flatMap(([heading, commands]) => [
      `## ${heading.replace(/:$/, "")}`,
      bullets(commands.flatMap(leavesOf).map((command) => commandLine(command, common))),
    ]),
  ];
}
