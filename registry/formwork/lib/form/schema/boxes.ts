import type { $ZodType } from "zod/v4/core";

import { canBeLeftOut } from "@/registry/formwork/lib/form/schema/missing-values";
import { childAmong, childOf, inspect } from "@/registry/formwork/lib/form/schema/schema-walker";
import {
  chooseMembers,
  countMisfits,
  hasAnswer,
  isPlainUnion,
} from "@/registry/formwork/lib/form/schema/union-members";
import { isContainer } from "@/registry/formwork/lib/form/shared/values";

// An unticked box means `false`. But `false` is an answer, which would bring an optional group into
// the data though nobody has touched it. The form and the server both settle that here.

type Group = Record<string, unknown>;

/** The keys of a form's unticked boxes, by the group that holds them. */
export type UntickedBoxes = Map<unknown, string[]>;

/**
 * Sets the unticked boxes in `value` to `false`, or to `null` in an optional group that is left out.
 * They start as `null` if nobody has answered, and as `false` if that was loaded or chosen.
 */
export function settleBoxes(schema: $ZodType, value: unknown, boxes: UntickedBoxes): void {
  if (!isContainer(value)) return;
  if (canBeLeftOut(schema) && isLeftOut(schema, value, boxes)) return setBoxes(value, boxes, null);
  // In a plain union, `false` could choose the member, so the member is chosen first.
  const members = isPlainUnion(schema) ? chooseMembers(schema, value) : undefined;
  const isOwn = (key: string): boolean => !members || !!childAmong(members, key);
  for (const key of boxes.get(value) ?? []) if (isOwn(key)) value[key] = false;

  for (const key of Object.keys(value)) {
    if (!isContainer(value[key]) || !isOwn(key)) continue;
    const child = members ? childAmong(members, key) : childOf(schema, key, value);
    if (child) settleBoxes(child, value[key], boxes);
    else setBoxes(value[key], boxes, false);
  }
}

function isLeftOut(schema: $ZodType, group: Group, boxes: UntickedBoxes): boolean {
  if (!hasAnswer(schema, group)) return true;
  // Whoever has cleared the fields that a group needs means to remove it, whatever its boxes were.
  const rest = withoutBoxes(group, boxes);
  return !hasAnswer(schema, rest) && countMisfits(inspect(schema).core, group) >= 1;
}

function withoutBoxes(value: unknown, boxes: UntickedBoxes): unknown {
  if (!isContainer(value)) return value;
  const entries = Object.entries(value).filter(([key]) => !boxes.get(value)?.includes(key));
  return Object.fromEntries(entries.map(([key, part]) => [key, withoutBoxes(part, boxes)]));
}

function setBoxes(value: unknown, boxes: UntickedBoxes, blank: false | null): void {
  if (!isContainer(value)) return;
  for (const key of boxes.get(value) ?? []) value[key] = blank;
  for (const part of Object.values(value)) setBoxes(part, boxes, blank);
}

/** Notes a box that is not ticked. */
export function addBox(boxes: UntickedBoxes, group: unknown, key: string): void {
  if (!boxes.has(group)) boxes.set(group, []);
  boxes.get(group)!.push(key);
}
