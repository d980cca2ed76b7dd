import type * as Babel from "@babel/types";
import { cutOf, keyOf, nodesIn, namesIn } from "./script-syntax";
import { ABSENT, isKnown, textOf, UNKNOWN, valueAt, type ScriptSpan, type ScriptValue } from "./script-values";

export type Scope = (name: string) => ScriptValue;

/** Calls that give back their argument, such as defineConfig. */
const IDENTITY = /^(define\w*Config\w*|Object\.freeze)$/;
const MOST_STEPS = 200_000;
const MOST_DEPTH = 200;
const LONGEST = 10_000;

/** Works out the literal parts of one script's expressions. */
export class Evaluator {
  private steps = 0;
  private depth = 0;
  /** For each name, its keys that are assigned to somewhere. "" stands for a change of any other kind. */
  private readonly changed = new Map<string, Set<string>>();

  constructor(
    private readonly path: string,
    private readonly text: string,
    program: Babel.Program,
    private readonly load: (from: string, name: string) => ScriptValue,
  ) {
    for (const node of nodesIn(program)) {
      const adds = node.type === "CallExpression" && /\.(push|unshift|splice)$/.test(this.source(node.callee));
      const target = node.type === "AssignmentExpression" ? node.left : adds ? node.callee : undefined;
      const [name, key = ""] = target ? namesIn(target).slice(0, adds ? -1 : undefined) : [];
      if (name) this.changed.set(name, (this.changed.get(name) ?? new Set<string>()).add(key));
    }
  }

  /** The names that these statements declare, each worked out when it is first asked for. */
  scopeOf(statements: readonly Babel.Node[], outer: Scope, parameters: [Babel.Node, ScriptValue][] = []): Scope {
    const names = new Map<string, () => ScriptValue>();
    const scope: Scope = (name) => {
      const find = names.get(name);
      if (!find) return outer(name);
      names.set(name, () => UNKNOWN);
      const value = this.afterChanges(name, find());
      names.set(name, () => value);
      return value;
    };
    const bind = (pattern: Babel.Node, find: () => ScriptValue): void => {
      if (pattern.type === "Identifier") names.set(pattern.name, find);
      else if (pattern.type === "AssignmentPattern") {
        bind(pattern.left, () => (find() === ABSENT ? this.value(pattern.right, scope) : find()));
      } else if (pattern.type === "ObjectPattern") {
        for (const each of pattern.properties) {
          if (each.type === "ObjectProperty") bind(each.value, () => valueAt(find(), keyOf(each) ?? ""));
        }
      }
    };
    for (const [pattern, value] of parameters) bind(pattern, () => value);
    for (const statement of statements) {
      const node = ("declaration" in statement && statement.declaration) || statement;
      if (node.type === "FunctionDeclaration" && node.id) bind(node.id, () => this.value(node, scope));
      else if (node.type === "VariableDeclaration") {
        for (const { id, init } of node.declarations) bind(id, () => (init ? this.value(init, scope) : UNKNOWN));
      } else if (node.type === "ImportDeclaration") {
        for (const each of node.specifiers) {
          const whole = each.type === "ImportDefaultSpecifier" ? "default" : "*";
          const name = each.type === "ImportSpecifier" ? this.source(each.imported) : whole;
          bind(each.local, () => this.load(node.source.value, name));
        }
      }
    }
    return scope;
  }

  value(node: Babel.Node, scope: Scope): ScriptValue {
    if (this.steps++ > MOST_STEPS || this.depth > MOST_DEPTH) return UNKNOWN;
    this.depth++;
    const value = this.evaluate(node, scope);
    this.depth--;
    return value;
  }

  source({ start, end }: Babel.Node): string {
    return this.text.slice(start ?? 0, end ?? 0);
  }

  private afterChanges(name: string, value: ScriptValue): ScriptValue {
    const keys = this.changed.get(name);
    if (!keys) return value;
    if (value.kind === "array") return { ...value, items: [...value.items, UNKNOWN] };
    if (value.kind !== "object" || keys.has("")) return { kind: "unknown", choices: [value, UNKNOWN] };
    const properties = new Map(value.properties);
    for (const key of keys) properties.set(key, { kind: "unknown", choices: [valueAt(value, key), UNKNOWN] });
    return { ...value, properties };
  }

  private evaluate(node: Babel.Node, scope: Scope): ScriptValue {
    const of = (part: Babel.Node): ScriptValue => this.value(part, scope);
    switch (node.type) {
      case "StringLiteral":
        return this.string(node, node.value);
      case "TemplateLiteral": {
        const texts = node.quasis.map(({ value }) => value.cooked ?? "");
        if (texts.length === 1) return this.string(node, texts.join(""));
        return joined(
          texts.flatMap((text, at) => [text, ...node.expressions.slice(at, at + 1).map((each) => textOf(of(each)))]),
        );
      }
      case "BinaryExpression":
        return node.operator === "+" ? joined([textOf(of(node.left)), textOf(of(node.right))]) : UNKNOWN;
      case "NumericLiteral":
      case "BooleanLiteral":
        return { kind: "constant", value: node.value };
      case "NullLiteral":
        return { kind: "constant", value: null };
      case "RegExpLiteral":
        return { kind: "pattern", source: node.pattern, flags: node.flags };
      case "Identifier":
        return node.name === "undefined" ? ABSENT : scope(node.name);
      case "TSAsExpression":
      case "TSSatisfiesExpression":
      case "TSNonNullExpression":
      case "ParenthesizedExpression":
        return of(node.expression);
      case "AwaitExpression":
        return of(node.argument);
      case "MemberExpression":
        return node.computed ? UNKNOWN : valueAt(of(node.object), this.source(node.property));
      case "ConditionalExpression": {
        const test = of(node.test);
        if (test.kind === "constant") return of(test.value ? node.consequent : node.alternate);
        return { kind: "unknown", choices: [of(node.consequent), of(node.alternate)] };
      }
      case "LogicalExpression": {
        const right = of(node.right);
        const overridden = node.operator !== "&&" && /^process\.env\.\w+$/.test(this.source(node.left));
        return { kind: "unknown", choices: [of(node.left), right], ...(overridden && { usual: right }) };
      }
      case "ArrayExpression":
        return {
          kind: "array",
          items: node.elements.flatMap((_, at) => this.items(node, at, scope)),
          span: this.span(node),
        };
      case "ObjectExpression":
        return this.object(node, scope);
      case "CallExpression":
        return this.call(node, scope);
      case "ArrowFunctionExpression":
      case "FunctionExpression":
      case "FunctionDeclaration":
      case "ObjectMethod":
        return { kind: "function", call: (values) => this.result(node, values, scope) };
      default:
        return UNKNOWN;
    }
  }

  private span({ start, end }: Babel.Node): ScriptSpan {
    return { path: this.path, start: start ?? 0, end: end ?? 0 };
  }

  private string(node: Babel.Node, value: string): ScriptValue {
    const [start, end] = [(node.start ?? 0) + 1, (node.end ?? 0) - 1];
    return { kind: "string", value, written: { path: this.path, start, end, quote: this.text.charAt(end) } };
  }

  private items(array: Babel.ArrayExpression, at: number, scope: Scope): readonly ScriptValue[] {
    const node = array.elements[at];
    if (!node) return [ABSENT];
    const cut = cutOf(this.path, this.text, array, at);
    if (node.type !== "SpreadElement") return [{ ...this.value(node, scope), cut: cut && { ...cut, path: this.path } }];
    const spread = this.value(node.argument, scope);
    if (spread.kind !== "array") return [{ kind: "unknown", choices: [spread] }];
    this.steps += spread.items.length;
    return spread.items;
  }

  private object(node: Babel.ObjectExpression, scope: Scope): ScriptValue {
    const properties = new Map<string, ScriptValue>();
    let open = false;
    for (const each of node.properties) {
      if (each.type === "SpreadElement") {
        const spread = this.value(each.argument, scope);
        if (spread.kind === "object") spread.properties.forEach((value, key) => properties.set(key, value));
        open ||= spread.kind === "object" ? spread.open : !isKnown(spread);
      } else {
        const key = each.computed ? textOf(this.value(each.key, scope)) : keyOf(each);
        if (key === undefined) open = true;
        else properties.set(key, this.value(each.type === "ObjectMethod" ? each : each.value, scope));
      }
    }
    return { kind: "object", properties, open, span: this.span(node) };
  }

  private call(node: Babel.CallExpression, scope: Scope): ScriptValue {
    const callee = this.source(node.callee);
    const values = node.arguments.map((each) => this.value(each, scope));
    const [first = ABSENT] = values;
    if (first.kind === "string" && /^(require|import)$/.test(callee)) {
      return this.load(first.value, callee === "import" ? "*" : "default");
    }
    if (node.callee.type === "MemberExpression" && callee.endsWith(".map") && first.kind === "function") {
      const list = this.value(node.callee.object, scope);
      if (list.kind === "array") return { kind: "array", items: list.items.map((item) => first.call([item, UNKNOWN])) };
    }
    const called = this.value(node.callee, scope);
    if (called.kind === "function") return called.call(values);
    if (IDENTITY.test(callee)) return first;
    return { kind: "call", callee, from: called.kind === "import" ? called.from : undefined, arguments: values };
  }

  private result(node: Babel.Function, values: readonly ScriptValue[], outer: Scope): ScriptValue {
    const statements = node.body.type === "BlockStatement" ? node.body.body : [];
    const parameters = node.params.map((each, at): [Babel.Node, ScriptValue] => [each, values[at] ?? ABSENT]);
    const scope = this.scopeOf(statements, outer, parameters);
    if (node.body.type !== "BlockStatement") return this.value(node.body, scope);
    const own = nodesIn(node.body, ({ type }) => !/Function|Method/.test(type));
    this.steps += own.length;
    const choices = own.flatMap((each) =>
      each.type === "ReturnStatement" ? [each.argument ? this.value(each.argument, scope) : ABSENT] : [],
    );
    return choices.length > 1 ? { kind: "unknown", choices } : (choices[0] ?? ABSENT);
  }
}

function joined(parts: readonly (string | undefined)[]): ScriptValue {
  const value = parts.join("");
  return parts.includes(undefined) || value.length > LONGEST ? UNKNOWN : { kind: "string", value };
}
