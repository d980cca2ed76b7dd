import type * as Babel from "@babel/types";
import { folderOf } from "../../rules/paths/item-path";
import type { SiteTree } from "../model/site";
import { pathFrom } from "./candidates";
import { Evaluator, type Scope } from "./script-evaluator";
import { namesIn, nodesIn, parseProgram } from "./script-syntax";
import { UNKNOWN, valueAt, type ScriptCall, type ScriptValue } from "./script-values";

export * from "./script-values";

/** A JavaScript, TypeScript or JSON file, read and never run. After a syntax error, all of it is unknown. */
export interface Script {
  /** Its default export or `module.exports`. If that is a function, what it returns. */
  readonly value: ScriptValue;
  /** By name, "default" included, with functions left as they are. */
  readonly exports: ReadonlyMap<string, ScriptValue>;
  /** Its own path, and those of the files that were read for its imports. */
  readonly paths: readonly string[];
  /** Every call in its own text of a function from elsewhere, however deep, such as `config.addPlugin(…)`. */
  calls(): ScriptCall[];
}

const ENDINGS = [
  "",
  ".ts",
  ".js",
  ".mts",
  ".mjs",
  ".cjs",
  ".json",
  "/index.ts",
  "/index.js",
  "/index.mts",
  "/index.mjs",
];
const MOST_FILES = 100;

/** One file by itself. What it imports is unknown. */
export function parseScript(path: string, text: string): Script {
  return evaluate(path, text, parseProgram(path, text), new Map());
}

/** A file with what it imports by relative paths. A missing one is unknown. */
export async function readScript(tree: Pick<SiteTree, "text">, path: string): Promise<Script> {
  const scripts = new Map<string, Script | undefined>();
  const read = async (file: string, text: string): Promise<Script> => {
    scripts.set(file, undefined);
    const program = parseProgram(file, text);
    const imported = new Map<string, Script>();
    for (const from of program ? relativeImports(program) : []) {
      const stem = pathFrom(folderOf(file), from);
      const names = [...ENDINGS.map((ending) => stem + ending), stem.replace(/js$/, "ts")];
      for (const name of names.filter((each) => /\.([cm]?[jt]s|json)$/.test(each))) {
        const source = await tree.text(name);
        if (source === undefined) continue;
        const script = scripts.has(name) || scripts.size > MOST_FILES ? scripts.get(name) : await read(name, source);
        if (script) imported.set(from, script);
        break;
      }
    }
    const script = evaluate(file, text, program, imported);
    scripts.set(file, script);
    return script;
  };
  return { ...(await read(path, (await tree.text(path)) ?? "")), paths: [...scripts.keys()] };
}

function relativeImports(program: Babel.Program): Set<string> {
  const sources = nodesIn(program).map((node) => {
    if (node.type !== "CallExpression") return "source" in node ? node.source : undefined;
    return node.callee.type === "Import" || namesIn(node.callee).join() === "require" ? node.arguments[0] : undefined;
  });
  return new Set(
    sources.flatMap((node) => (node?.type === "StringLiteral" && node.value[0] === "." ? node.value : [])),
  );
}

function evaluate(
  path: string,
  text: string,
  program: Babel.Program | undefined,
  imported: Map<string, Script>,
): Script {
  const exports = new Map<string, ScriptValue>();
  if (!program) return { value: UNKNOWN, exports, paths: [path], calls: () => [] };
  const load = (from: string, name: string): ScriptValue => {
    const properties = imported.get(from)?.exports;
    if (!properties) return { kind: "import", from, name };
    const all: ScriptValue = { kind: "object", properties, open: true };
    if (name === "*") return all;
    return properties.get(name) ?? (name === "default" ? all : valueAt(all, "default", name));
  };
  const evaluator = new Evaluator(path, text, program, load);
  const scope = evaluator.scopeOf(program.body, () => UNKNOWN);
  for (const node of program.body) {
    if (node.type === "ExportDefaultDeclaration") exports.set("default", evaluator.value(node.declaration, scope));
    else if (node.type === "ExportAllDeclaration") {
      imported.get(node.source.value)?.exports.forEach((value, name) => name === "default" || exports.set(name, value));
    } else if (node.type === "ExportNamedDeclaration") {
      const { declaration, specifiers, source } = node;
      for (const each of declaration?.type === "VariableDeclaration" ? declaration.declarations : [declaration]) {
        if (each && "id" in each && each.id?.type === "Identifier") exports.set(each.id.name, scope(each.id.name));
      }
      for (const each of specifiers) {
        const name = each.type === "ExportSpecifier" ? each.local.name : "*";
        exports.set(evaluator.source(each.exported), source ? load(source.value, name) : scope(name));
      }
    } else if (node.type === "ExpressionStatement") {
      const { expression } = node;
      if (path.endsWith(".json")) exports.set("default", evaluator.value(expression, scope));
      if (expression.type !== "AssignmentExpression") continue;
      const target = /^(?:module\.)?exports(?:\.(\w+))?$/.exec(evaluator.source(expression.left));
      if (target) exports.set(target[1] ?? "default", evaluator.value(expression.right, scope));
    }
  }
  const main = exports.get("default") ?? UNKNOWN;
  const value = main.kind === "function" ? main.call([UNKNOWN]) : main;
  return { value, exports, paths: [path], calls: () => callsIn(program, evaluator, scope) };
}

function callsIn(top: Babel.Node, evaluator: Evaluator, outer: Scope): ScriptCall[] {
  const opens = (node: Babel.Node): boolean => node.type === "BlockStatement" || "params" in node;
  const parameters = "params" in top ? top.params.map((each): [Babel.Node, ScriptValue] => [each, UNKNOWN]) : [];
  const scope = evaluator.scopeOf(top.type === "BlockStatement" ? top.body : [], outer, parameters);
  const inner: Babel.Node[] = [];
  const own = nodesIn(top, (node) => !opens(node) || !inner.push(node));
  const values = own.flatMap((node) => (node.type === "CallExpression" ? evaluator.value(node, scope) : []));
  inner.sort((one, other) => (one.start ?? 0) - (other.start ?? 0));
  return [
    ...values.filter((value) => value.kind === "call"),
    ...inner.flatMap((node) => callsIn(node, evaluator, scope)),
  ];
}
