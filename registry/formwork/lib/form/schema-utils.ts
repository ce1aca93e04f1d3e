import type { $ZodType } from "zod/v4/core";

import { readBlank } from "@/registry/formwork/lib/form/schema/blanks";
import { isRequired } from "@/registry/formwork/lib/form/schema/missing-values";
import { membersFor } from "@/registry/formwork/lib/form/schema/schema-defaults";
import type {
  Discriminator,
  SchemaLike,
  ValidPaths,
  ZodUnionCheck,
} from "@/registry/formwork/lib/form/schema/schema-types";
import {
  childOf,
  defOf,
  inspect,
  membersOf,
} from "@/registry/formwork/lib/form/schema/schema-walker";

export { extendWithMeta, removeDefault } from "@/registry/formwork/lib/form/schema/schema-copies";
export {
  extractDefaultValue,
  getSchemaDefaults,
} from "@/registry/formwork/lib/form/schema/schema-defaults";
export type * from "@/registry/formwork/lib/form/schema/schema-types";

/** Names one field of a schema. */
export interface FieldSelector<Schema extends $ZodType = $ZodType> {
  /** The schema of the whole form. */
  schema: Schema;
  /** The dotted path of the field. */
  name: NoInfer<ValidPaths<Schema>> | (string & {});
  /** Looks in this variant of a discriminated union only. */
  discriminator?: NoInfer<Discriminator<Schema>>;
}

/** The schema under every wrapper: the `z.string()` of `z.string().optional()`. A list stays a list. */
export function getPrimitiveType<Schema extends $ZodType>(field: Schema): SchemaLike<Schema> {
  return inspect(field).core as SchemaLike<Schema>;
}

/** The checks of a schema and of its wrappers, such as `{ check: "max_length", maximum: 20 }`. */
export function getFieldChecks(field: $ZodType): ZodUnionCheck[] {
  const { def, checks } = inspect(field);
  // A union's members are alternatives, so their checks do not all apply.
  const parts = def.type === "intersection" ? membersOf(field) : [];
  const all = [...checks, ...parts.flatMap((part) => inspect(part).checks)];
  return all.filter(({ check }) => !["meta", "describe"].includes(check));
}

/** True when leaving the field blank gives an error. A default does not count: it can be cleared. */
export function requiresValidInput(field: $ZodType): boolean {
  const info = inspect(field);
  if (info.blanks.length || isRequired(info)) return isRequired(info);
  const defs = info.layers.map(defOf);
  // A rule outside a transform is about another value.
  const inside = defs.slice(defs.map(({ type }) => type).lastIndexOf("pipe") + 1);
  const rules = inside.flatMap((def) => def.checks ?? []);
  return rules.some((rule) => refuses(rule._zod.def as ZodUnionCheck, readBlank(field, "")));
}

/** True when a synchronous `.refine()` says no. An async one may be a request, so it is not asked. */
function refuses(rule: ZodUnionCheck, value: unknown): boolean {
  if (rule.check !== "custom" || rule.fn?.constructor !== Function) return false;
  try {
    const answer = rule.fn(value);
    if (answer instanceof Promise) answer.catch(() => {});
    return !answer;
  } catch {
    return true;
  }
}

/** The schema of one field, with its wrappers, or `undefined` if there is no such field. */
export function extractFieldFromSchema<Schema extends $ZodType>({
  schema,
  name,
  discriminator,
}: FieldSelector<Schema>): SchemaLike<Schema> | undefined {
  let found = membersFor(schema, discriminator);
  for (const key of name.split(".")) {
    const members = new Set(found.flatMap((parent) => membersOf(parent)));
    found = [...members].flatMap((member) => (key && childOf(member, key)) || []);
  }
  return found[0] as SchemaLike<Schema> | undefined;
}

/** `requiresValidInput` for the field at a name. False if there is no such field. */
export function isRequiredField<Schema extends $ZodType>(selector: FieldSelector<Schema>): boolean {
  const field = extractFieldFromSchema(selector);
  return !!field && requiresValidInput(field);
}
