import type { FieldBehavior } from "@/registry/formwork/lib/form/core/store";
import type { SchemaInfo } from "@/registry/formwork/lib/form/schema/schema-walker";
import { isInRow } from "@/registry/formwork/lib/form/shared/names";
import { isSecretControl } from "@/registry/formwork/lib/form/shared/secret-controls";

// A browser's own post says less than the form knows: nothing for a disabled control, an unticked box
// or an empty list. A field adds hidden entries for that, which `formAction` reads.

/** The name and value of a hidden input. */
export type Marker = [name: string, value: string];

/** The props of a control that say whether it holds a secret. */
export interface SecretHints {
  /** The control's type. A password is never stored or sent back in a page. */
  type?: string;
  /** What the browser may fill in. Nor are codes and a card's details. */
  autoComplete?: string;
}

/** The hidden entries that a field posts beside its control. */
export function getMarkers(
  field: {
    name: string;
    value: unknown;
    disabled: boolean;
    schema?: SchemaInfo;
    hasAction: boolean;
  },
  { secret, type, autoComplete, blank, group }: FieldBehavior & SecretHints,
): Marker[] {
  const { name, value, disabled, schema, hasAction } = field;
  const markers: Marker[] = [];
  if (secret || isSecretControl(type, autoComplete)) markers.push([`$secret:${name}`, ""]);

  // A box keeps its group in the post, and an empty list its row. Beside a `$page` entry, each also
  // says that it is on the page, and so has been emptied if it posts nothing.
  const isBox = blank === false && (hasAction || name.includes("."));
  const isList = hasAction
    ? !group && (Array.isArray(value) || value instanceof Set)
    : schema?.def.type === "array" && isInRow(name);
  if (disabled) markers.push([`$value:${name}`, toJson(value)]);
  else if (isBox) markers.push([`$value:${name}`, value == null ? "null" : "false"]);
  else if (isList) markers.push([`$value:${name}`, "[]"]);
  return markers;
}

/** JSON for a form's value. A bigint is written as text, which the server reads back. */
export function toJson(value: unknown): string {
  return JSON.stringify(value ?? null, (_, part) => (typeof part === "bigint" ? `${part}` : part));
}
