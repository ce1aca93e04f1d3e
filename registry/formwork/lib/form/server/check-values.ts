import type { $ZodIssue, $ZodType, output } from "zod/v4/core";

import { parseValues } from "@/registry/formwork/lib/form/engine/protocol";
import {
  childOf,
  defOf,
  inspect,
  schemaAt,
  type BlankOptions,
  type SchemaDef,
} from "@/registry/formwork/lib/form/engine/schema";
import { getAt, isContainer, parentOf } from "@/registry/formwork/lib/form/engine/values";
import { defaultMessages, wordsOf } from "@/registry/formwork/lib/form/messages";
import { getLimit, type ParseOptions } from "@/registry/formwork/lib/form/server/request-limits";

// However values have reached the server, they are validated here, as the form validates them.

/** The schema's output, or one message for each dotted name. `root` is about the whole request. */
export type ParseResult<Data> =
  | { success: true; data: Data; errors?: undefined; truncated?: undefined }
  | { success: false; data?: undefined; errors: Record<string, string>; truncated?: true };

/** Validates values. `problems` has the messages for text that could not be read. */
export async function checkValues<Schema extends $ZodType>(
  schema: Schema,
  values: unknown,
  options: ParseOptions & BlankOptions,
  problems = new Map<string, string>(),
): Promise<ParseResult<output<Schema>>> {
  const max = getLimit(options, "errors");
  const { data, issues } = await parseAnySize(schema, values, options, max);
  const layersAt = (name: string): SchemaDef[] => {
    const found = schemaAt(schema, name, (group) => getAt(values, group ? group.split(".") : []));
    return found ? inspect(found).layers.map(defOf) : [];
  };
  const isCaught = (name: string): boolean =>
    layersAt(name).some((def) => def.type === "catch") || (!!name && isCaught(parentOf(name)));

  // The schema decides about unreadable text if it has a `.catch()`, or words of its own.
  const errors = new Map<string, string>();
  const reworded = new Set<string>();
  for (const [name, message] of problems) {
    if (errors.size > max) break;
    // `z.coerce.boolean()` takes any text for `true`, so no `.catch()` would hear of it.
    const isAnyText = layersAt(name).some((def) => def.type === "boolean" && def.coerce);
    if (name !== "root" && isCaught(name) && !isAnyText) continue;
    errors.set(name || "root", message);
    if (layersAt(name).some((def) => def.error)) reworded.add(name);
  }
  if (issues.length === 0 && errors.size === 0)
    return { success: true, data: data as output<Schema> };

  for (const { path, message } of issues) {
    const name = path.map(String).join(".") || "root";
    if (reworded.delete(name) || (!errors.has(name) && errors.size <= max))
      errors.set(name, message || wordsOf(options, defaultMessages).invalid);
  }
  const kept = Object.fromEntries([...errors].slice(0, Math.max(max, 1)));
  return errors.size > max
    ? { success: false, errors: kept, truncated: true }
    : { success: false, errors: kept };
}

type Issue = Pick<$ZodIssue, "path" | "message">;

/** zod overflows the stack at about 100,000 issues. The first of them are then found part by part. */
async function parseAnySize(
  schema: $ZodType,
  values: unknown,
  options: ParseOptions & BlankOptions,
  max: number,
): Promise<{ data?: unknown; issues: Issue[] }> {
  try {
    const { data, error } = await parseValues(schema, values, options);
    return { data, issues: error?.issues ?? [] };
  } catch (error) {
    if (!isStackOverflow(error) || !isContainer(values)) throw error;
    const issues: Issue[] = [];
    for (const [key, value] of Object.entries(values)) {
      const child = childOf(schema, key, values);
      const found = child ? (await parseAnySize(child, value, options, max)).issues : [];
      for (const { path, message } of found) issues.push({ path: [key, ...path], message });
      // A field may have a few issues, and only its first is kept.
      if (issues.length > max * 10) break;
    }
    if (issues.length === 0) throw error;
    return { issues };
  }
}

function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && /stack|arguments/i.test(error.message);
}
