import ts from "typescript";

const { TypeFlags, SymbolFlags, SignatureKind } = ts;

/** "out" is a value that the library gives to a program, and "in" one that a program gives to the library. */
type Direction = "in" | "out";

/**
 * What a program written against the declarations in `oldFile` would miss in `newFile`, each with a way to reach it.
 *
 * Assignability can't tell: a class with private members is assignable to no copy of itself, and a new member of a
 * Desk or a new error code would count as a break. So this walks both, and lets the new side have more.
 */
export function breakingChanges(program: ts.Program, oldFile: string, newFile: string): string[] {
  const checker = program.getTypeChecker();
  const compared = new Map<ts.Type, Map<ts.Type, Partial<Record<Direction, string[]>>>>();
  const givenOut = new Set<ts.Type>();

  const isObject = (type: ts.Type) => Boolean(type.flags & (TypeFlags.Object | TypeFlags.Intersection));
  const isOptional = (member: ts.Symbol) => Boolean(member.flags & SymbolFlags.Optional);
  const isAbsent = (type: ts.Type) => Boolean(type.flags & (TypeFlags.Undefined | TypeFlags.Null));
  const casesOf = (type: ts.Type) => (type.isUnion() ? type.types : [type]);
  const flagsOf = (node?: ts.Declaration) => (node ? ts.getCombinedModifierFlags(node) : 0);
  const isPublic = (node?: ts.Declaration) => !(flagsOf(node) & ts.ModifierFlags.NonPublicAccessibilityModifier);
  const membersOf = (type: ts.Type) => type.getProperties().filter((each) => isPublic(each.valueDeclaration));
  const isBuiltIn = ({ symbol }: ts.Type) =>
    Boolean(symbol?.flags & SymbolFlags.Interface) &&
    symbol.declarations.some((node) => program.isSourceFileDefaultLibrary(node.getSourceFile()));

  function compare(old: ts.Type, now: ts.Type, at: string, direction: Direction): string[] {
    if (old === now) return [];
    // A program can't write an instance of our classes itself, so it only passes back what it was given.
    if (direction === "in" && old.isClass()) return compare(old, now, at, "out");
    if (!compared.has(old)) compared.set(old, new Map());
    const known = compared.get(old).get(now) ?? {};
    compared.get(old).set(now, known);
    if (known[direction]) return known[direction];
    // Types refer to each other in circles. A pair counts as sound while it is being compared.
    known[direction] = [];
    const how = old.isUnion() || now.isUnion() ? compareUnions : compareSingle;
    return (known[direction] = [...new Set(how(old, now, at, direction))]);
  }

  function compareUnions(old: ts.Type, now: ts.Type, at: string, direction: Direction): string[] {
    const kept = casesOf(old).filter((each) => direction === "in" || !isAbsent(each));
    const lost = kept.flatMap((each) => {
      const alike = casesOf(now).filter((other) => isObject(other) === isObject(each));
      const faults = alike.map((other) => compare(each, other, at, direction)).sort((a, b) => a.length - b.length)[0];
      if (faults?.length === 0) return [];
      return faults && isObject(each) ? faults : [`${at} can no longer be ${checker.typeToString(each)}`];
    });
    // One more choice among several, such as an error code, is an addition. One more kind of value is not.
    const kindOf = (type: ts.Type) => (isObject(type) ? "object" : checker.getBaseTypeOfLiteralType(type).flags);
    const kinds = casesOf(old).map(kindOf);
    const gained = direction === "out" ? casesOf(now).filter((each) => !kinds.includes(kindOf(each))) : [];
    return [...lost, ...gained.map((each) => `${at} can now be ${checker.typeToString(each)}`)];
  }

  function compareSingle(old: ts.Type, now: ts.Type, at: string, direction: Direction): string[] {
    const changed = () => [`${at} was ${checker.typeToString(old)} and is ${checker.typeToString(now)}`];
    if (old.flags & TypeFlags.Void || (old.isTypeParameter() && now.isTypeParameter())) return [];
    // A declaration that does not resolve is `any`, which would fit everything.
    if (now.flags & TypeFlags.Any) return changed();
    if (!isObject(old) || !isObject(now)) {
      const fits = checker.isTypeAssignableTo(old, now) && (direction === "in" || checker.isTypeAssignableTo(now, old));
      return fits ? [] : changed();
    }
    if (!isBuiltIn(old) && !checker.isTupleType(old)) return compareObjects(old, now, at, direction);
    const [before, after] = [old, now] as ts.TypeReference[];
    const lists = [old, now].every((type) => checker.isArrayType(type));
    const widened = lists && (direction === "in" ? now : old).symbol.name === "ReadonlyArray";
    if (!widened && (before.target ?? old) !== (after.target ?? now)) return changed();
    const inside = checker.isArrayLikeType(old) ? `${at}[]` : at;
    const others = checker.getTypeArguments(after);
    return checker.getTypeArguments(before).flatMap((each, index) => compare(each, others[index], inside, direction));
  }

  function compareObjects(old: ts.Type, now: ts.Type, at: string, direction: Direction): string[] {
    if (direction === "out") givenOut.add(old);
    const faults = membersOf(old).flatMap((member) => {
      const other = membersOf(now).find(({ name }) => name === member.name);
      if (!other) return [`${at}.${member.name} is gone`];
      return compare(
        checker.getTypeOfSymbol(member),
        checker.getTypeOfSymbol(other),
        `${at}.${member.name}`,
        direction,
      );
    });
    // What the library gives out, a program passes back as it got it, with whatever members it has gained.
    if (!givenOut.has(old)) {
      const added = membersOf(now).filter((member) => !isOptional(member) && !old.getProperty(member.name));
      faults.push(...added.map(({ name }) => `${at}.${name} is new and required`));
    }
    const [values, others] = [old, now].map((type) => type.getStringIndexType());
    if (values) faults.push(...(others ? compare(values, others, `${at}[key]`, direction) : [`${at}[key] is gone`]));
    for (const kind of [SignatureKind.Call, SignatureKind.Construct]) {
      const overloads = checker.getSignaturesOfType(now, kind).filter((each) => isPublic(each.declaration));
      for (const signature of checker.getSignaturesOfType(old, kind)) {
        const tried = overloads.map((other) => compareSignatures(signature, other, at, direction));
        faults.push(...(tried.sort((a, b) => a.length - b.length)[0] ?? [`${at} can no longer be called`]));
      }
    }
    return faults;
  }

  function compareSignatures(old: ts.Signature, now: ts.Signature, at: string, direction: Direction): string[] {
    const needed = ({ parameters }: ts.Signature) =>
      parameters.filter((each) => !checker.isOptionalParameter(each.valueDeclaration as ts.ParameterDeclaration))
        .length;
    const faults = [...compare(old.getReturnType(), now.getReturnType(), `${at}()`, direction)];
    if (direction === "out" && needed(now) > needed(old)) faults.push(`${at} needs more arguments`);
    for (const [index, parameter] of old.parameters.entries()) {
      const [place, other] = [`${at}(argument ${index + 1})`, now.parameters[index]];
      const reverse = direction === "out" ? "in" : "out";
      if (!other) faults.push(`${place} is gone`);
      else faults.push(...compare(checker.getTypeOfSymbol(parameter), checker.getTypeOfSymbol(other), place, reverse));
    }
    return faults;
  }

  function exportsOf(file: string): Map<string, ts.Symbol> {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
    const resolve = (symbol: ts.Symbol) =>
      symbol.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    return new Map(symbols.map((symbol) => [symbol.name, resolve(symbol)]));
  }

  function compareExports(): string[] {
    const today = exportsOf(newFile);
    return [...exportsOf(oldFile)].flatMap(([name, old]) => {
      const now = today.get(name);
      const meaning = old.flags & SymbolFlags.Value ? SymbolFlags.Value : SymbolFlags.Type;
      if (!now || !(now.flags & meaning)) return [`${name} is gone`];
      if (meaning === SymbolFlags.Value) {
        return compare(checker.getTypeOfSymbol(old), checker.getTypeOfSymbol(now), name, "out");
      }
      const [before, after] = [old, now].map((symbol) => checker.getDeclaredTypeOfSymbol(symbol));
      return compare(before, after, name, GIVEN_BY_PROGRAMS.includes(name) ? "in" : "out");
    });
  }

  // The first walk only learns which types are given out.
  compareExports();
  compared.clear();
  return [...new Set(compareExports())];
}

/** The exported types whose values a program writes itself. */
const GIVEN_BY_PROGRAMS =
  "Amendment Change FieldEdit GenerateOptions InWorkflow NewSection SchemePlugin SchemeSettings".split(" ");
