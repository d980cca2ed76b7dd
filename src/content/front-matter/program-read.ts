import type { Fields, Value } from "../document";
import { MAX_DEPTH } from "../limits";
import { isFields, setOwn } from "../values";

/** Stands for a value that only running the program would give. */
const COMPUTED = { computed: true };

export function isComputed(value: Value | undefined): boolean {
  return isFields(value) && value.computed === true && Object.keys(value).length === 1;
}

interface Token {
  readonly text: string;
  readonly startsLine: boolean;
}

/** Comments, strings, patterns, numbers, names, and any other sign. What is never closed runs on, and is no literal. */
const TOKEN =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:[^"\\\n]|\\[^])*"?|'(?:[^'\\\n]|\\[^])*'?|`(?:[^`\\]|\\[^])*`?|\/(?<=[(,=:] ?\/)(?:[^/\\\n]|\\.)*\/?|-?\d[\w.]*|[\p{ID_Continue}$]+|\S/gu;
const NAME = /^[\p{ID_Start}$_]/u;
const STRING = /^(["'`])((?:(?!\1)[^\\]|\\[^])*)\1$/;
const ESCAPE = /\\(?:u\{([\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|\r?\n|([^]))/gi;
const CONTROLS: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/**
 * The literals of JavaScript front matter, which is one object or, since Eleventy 3, a script whose top-level
 * variables are the fields. Lists read every page, so this does without a JavaScript parser.
 */
export function readProgram(source: string): Fields {
  const tokens = tokensOf(source);
  let at = 0;
  const peek = (ahead = 0): string => tokens[at + ahead]?.text ?? "";
  const take = (text: string): boolean => peek() === text && ++at > 0;
  const isEnd = (): boolean =>
    /^[,;)\]}]?$/.test(peek()) ||
    (tokens[at]?.startsLine === true && NAME.test(peek()) && !/^[-+*/=<>?:&|.]$/.test(peek(-1)));

  function skipExpression(): Value {
    for (let depth = 0; at < tokens.length && (depth > 0 || !isEnd()); at++) {
      if (/^[([{]$/.test(peek())) depth++;
      else if (/^[)\]}]$/.test(peek())) depth--;
    }
    return COMPUTED;
  }

  function value(depth: number): Value {
    if (depth >= MAX_DEPTH) return skipExpression();
    const found = take("{") ? object(depth + 1) : take("[") ? array(depth + 1) : scalar();
    return found !== undefined && isEnd() ? found : skipExpression();
  }

  function scalar(): Value | undefined {
    const literal = literalOf(peek());
    if (literal !== undefined || NAME.test(peek())) at++;
    return literal;
  }

  function entries(closing: string, read: () => void): void {
    while (at < tokens.length && !take(closing)) {
      const start = at;
      read();
      if (!take(",") && at === start) at++;
    }
  }

  function array(depth: number): Value {
    const items: Value[] = [];
    entries("]", () => items.push(value(depth)));
    return items;
  }

  function object(depth: number): Fields {
    const fields: Fields = {};
    entries("}", () => {
      if (peek() === "async" && NAME.test(peek(1))) at++;
      const key = NAME.test(peek()) ? peek() : literalOf(peek());
      if (key === undefined) return void skipExpression();
      at++;
      setOwn(fields, String(key), take(":") ? value(depth) : skipExpression());
    });
    return fields;
  }

  if (take("{")) return object(0);
  const fields: Fields = {};
  while (at < tokens.length) {
    if (take("const") || take("let") || take("var")) {
      do {
        if (!NAME.test(peek()) || peek(1) !== "=") break;
        at += 2;
        setOwn(fields, peek(-2), value(0));
      } while (take(","));
    } else if (take("function")) {
      if (NAME.test(peek())) setOwn(fields, peek(), COMPUTED);
    } else if (/^[([{]$/.test(peek())) skipExpression();
    else {
      // Whatever is assigned again, or has a method called, may no longer be what was written.
      if (
        Object.hasOwn(fields, peek()) &&
        /^[=+.[]$/.test(peek(1)) &&
        peek(-1) !== "." &&
        isChangeable(fields[peek()], peek(1))
      )
        setOwn(fields, peek(), COMPUTED);
      at++;
    }
  }
  return fields;
}

function isChangeable(value: Value | undefined, sign: string): boolean {
  return sign === "=" || sign === "+" || typeof value === "object";
}

function tokensOf(source: string): Token[] {
  const tokens: Token[] = [];
  let end = 0;
  for (const { 0: text, index } of source.matchAll(TOKEN)) {
    if (/^\/[/*]/.test(text)) continue;
    tokens.push({ text, startsLine: source.slice(end, index).includes("\n") });
    end = index + text.length;
  }
  return tokens;
}

function literalOf(token: string): Value | undefined {
  if (/^(true|false|null)$/.test(token)) return JSON.parse(token) as Value;
  if (/^-?\d/.test(token)) return Number.isFinite(Number(token)) ? Number(token) : undefined;
  const [, quote, text] = STRING.exec(token) ?? [];
  if (text === undefined || (quote === "`" && text.includes("${"))) return undefined;
  return text.replace(ESCAPE, (_all, wide?: string, unit?: string, byte?: string, sign: string = "") => {
    const code = wide ?? unit ?? byte;
    return code ? String.fromCodePoint(parseInt(code, 16)) : (CONTROLS[sign] ?? sign);
  });
}
