import type { $ZodType } from "zod/v4/core";

import { childOf, inspect, membersOf } from "@/registry/formwork/lib/form/engine/schema";
import { keyOf, nameIn } from "@/registry/formwork/lib/form/engine/values";
import { fieldKindOf, partsOf } from "@/registry/formwork/lib/form/fields/field-kinds";

/** The error for a schema that no field edits. */
export function noFieldError(schema: $ZodType, name: string): Error {
  const kind = fieldKindOf(schema);
  const what = kind
    ? `its meta asks for a "${kind}" field`
    : `its type is ${inspect(schema).def.type}`;
  return new Error(
    `AutoForm cannot render "${name}": ${what}. Give it a field with ` +
      `overrides={{ "${name}": (props) => <YourField {...props} /> }}, or null to leave it out.`,
  );
}

/**
 * Throws for a part that no field edits, even in a row or variant that is not on the page yet:
 * found later, it would take the form down while someone is filling it in.
 */
export function assertRenderable(
  schema: $ZodType,
  name: string,
  isHandled: (name: string, kind: string | undefined) => boolean,
  visits = new Map<$ZodType, number>(),
): void {
  const kind = fieldKindOf(schema, keyOf(name));
  if (name && isHandled(name, kind)) return;
  const isList = kind === "array" || (kind === "table" && inspect(schema).def.type === "array");
  if (kind !== "group" && !isList) throw noFieldError(schema, name);

  // Twice round a recursive schema finds an override that covers only its first level.
  const { core } = inspect(schema);
  visits.set(core, (visits.get(core) ?? 0) + 1);
  if (visits.get(core)! > 2 || name.split(".").length > 8) return;
  if (isList) return assertRenderable(childOf(schema, "0")!, `${name}.*`, isHandled, visits);
  for (const member of membersOf(schema)) {
    for (const key of partsOf(member)) {
      if (/[.[\]"']/.test(key))
        throw new Error(
          `AutoForm cannot render "${nameIn(name, key)}": react-hook-form reads the key "${key}" as a path. Rename it.`,
        );
      assertRenderable(childOf(member, key)!, nameIn(name, key), isHandled, visits);
    }
  }
}
