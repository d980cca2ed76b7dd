declare module "js-yaml" {
  interface TypeOptions {
    kind: "scalar" | "sequence" | "mapping";
    multi?: boolean;
    resolve?(source: string | null): boolean;
    construct?(source: string): unknown;
  }

  export class Type {
    constructor(tag: string, options: TypeOptions);
    resolve(source: string | null): boolean;
    construct(source: string): unknown;
  }

  interface Schema {
    extend(types: { implicit: Type[]; explicit: Type[] }): Schema;
  }

  export class YAMLException extends Error {
    reason: string;
    mark?: { line: number };
  }

  export const CORE_SCHEMA: Schema;
  export const types: Record<"int" | "float" | "merge", Type>;
  export function loadAll(
    source: string,
    each: null,
    options: { schema: Schema; json: boolean; maxDepth: number; maxTotalMergeKeys: number },
  ): unknown[];
}
