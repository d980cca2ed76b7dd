import { z } from "zod";

/** Ids end up in file names, trailers and permissions, so they hold no dots, spaces or slashes. */
export const id = z
  .string()
  .regex(/^[\p{L}\p{N}][\p{L}\p{N}_-]*$/u, "Use only letters, digits, - and _, beginning with a letter or a digit");

export const label = z
  .union([z.string(), z.number(), z.null()])
  .transform((value) => String(value ?? "").trim() || undefined)
  .describe("The name that people see.");

/** People write a single value without brackets, and leave a key empty to mean "none". */
export function listOf<T extends z.ZodType>(entry: T): z.ZodType<z.output<T>[]> {
  return z
    .union([z.array(entry), entry, z.null()])
    .transform((value) => (value === null ? [] : Array.isArray(value) ? value : [value]) as z.output<T>[]);
}

export function mapOf<T extends z.ZodType>(key: z.ZodString, entry: T): z.ZodType<Record<string, z.output<T>>> {
  return z
    .record(key, entry)
    .nullable()
    .transform((value) => value ?? {});
}

export const email = z.string().regex(/^[^\s@<>]+@[^\s@<>]+$/, "Write an email address, such as editor@example.org");
