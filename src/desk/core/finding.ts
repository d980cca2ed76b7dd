export interface Finding {
  readonly severity: "error" | "warning";
  /** Stable, for programs. */
  readonly kind: string;
  /** A file, or a branch. */
  readonly path: string;
  readonly line?: number;
  readonly message: string;
}
