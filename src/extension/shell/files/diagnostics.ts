import { Diagnostic, DiagnosticSeverity, Range } from "vscode";

/** `where` is a range, or a whole line counted from 1. */
export function diagnosticAt(where: Range | number, message: string, severity: "error" | "warning"): Diagnostic {
  const level = severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  const range = typeof where === "number" ? new Range(where - 1, 0, where - 1, Number.MAX_SAFE_INTEGER) : where;
  return Object.assign(new Diagnostic(range, message, level), { source: "Copydesk" });
}
