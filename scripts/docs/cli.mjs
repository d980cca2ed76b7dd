import { require } from "tsx/cjs/api";
import { bullets, code, groupBy, plain } from "./markdown.mjs";

/** An option that this many commands share is explained once, at the top. */
const COMMON = 4;

const leavesOf = (command) => (command.commands.length > 0 ? command.commands.flatMap(leavesOf) : [command]);
const optionsOf = (command) => command.options.filter((option) => !option.hidden);
const nameOf = (command) =>
  command.parent ? `${nameOf(command.parent)} ${[command.name(), ...command.aliases()].join("|")}`.trim() : "";

function argumentOf(argument) {
  const name = argument.name() + (argument.variadic ? "..." : "");
  return argument.required ? `<${name}>` : `[${name}]`;
}

function optionLine({ flags, description, mandatory, argChoices, defaultValue }) {
  const notes = [mandatory && "required", argChoices?.join(" or "), defaultValue && `default: ${defaultValue}`];
  const note = notes.filter(Boolean).join("; ");
  return `${code(flags)}: ${plain(description)}${note && ` (${note})`}`;
}

export function cliReference() {
  const { createProgram } = require("../../src/cli/program.ts", import.meta.url);
  const { program } = createProgram();
  const common = groupBy(leavesOf(program).flatMap(optionsOf), optionLine)
    .filter(([, uses]) => uses.length >= COMMON)
    .map(([line]) => line);
  const firstWith = new Map();
  const entry = (command) => {
    const options = optionsOf(command);
    const shared = options.filter((option) => common.includes(optionLine(option)));
    const usage = [
      nameOf(command),
      ...command.registeredArguments.map(argumentOf),
      ...shared.map((option) => `[${option.short ?? option.long}]`),
    ];
    // Neighbours such as "scheme add" and "scheme set" take the same options.
    const own = options.filter((option) => !shared.includes(option)).map(optionLine);
    const repeated = own.filter((line) => firstWith.has(line));
    const sources = new Set(repeated.map((line) => firstWith.get(line)));
    const [source] = sources;
    const inherits = sources.size === 1 && repeated.length >= COMMON;
    for (const line of own) if (!firstWith.has(line)) firstWith.set(line, nameOf(command));
    const lines = inherits
      ? [
          `${repeated
            .map((line) => line.match(/--[\w-]+/)[0])
            .map(code)
            .join(", ")}: as for ${code(source)}`,
          ...own.filter((line) => !repeated.includes(line)),
        ]
      : own;
    return [`${code(usage.join(" "))}: ${plain(command.description())}`, ...lines].join("\n  - ");
  };
  return [
    "## Common options",
    bullets([...optionsOf(program).map(optionLine), ...common]),
    ...groupBy(program.commands, (command) => command.helpGroup()).flatMap(([heading, commands]) => [
      `## ${heading.replace(/:$/, "")}`,
      bullets(commands.flatMap(leavesOf).map(entry)),
    ]),
  ];
}
