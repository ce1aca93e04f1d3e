import type { $ZodType } from "zod/v4/core";

import { getRowKey, isSimilar, matchRows } from "@/registry/formwork/lib/form/core/match-rows";
import type { FormStore } from "@/registry/formwork/lib/form/core/store";
import { childOf, defOf, inspect } from "@/registry/formwork/lib/form/schema/schema-walker";
import {
  getAt,
  isContainer,
  isPlainObject,
  isSameValue,
} from "@/registry/formwork/lib/form/shared/values";

// Data that arrives is often data that the form has seen before: what it has just sent, or the same
// rows again. These functions recognise such data before it is loaded.

/** One value: as it has arrived, and at each stage of the last valid submit. */
type Stages = Record<"data" | "entered" | "input" | "output", unknown>;

/** `onSubmit` gets the schema's output. If that comes back as data, this gives what was entered. */
export function undoTransforms(store: FormStore, data: unknown): unknown {
  const { lastParse, submit, settings } = store;
  if (!lastParse || (submit?.phase !== "sending" && !isSameValue(data, lastParse.output)))
    return data;
  const { schema, rowKey = "id" } = settings;
  return restoreEntered({ data, ...lastParse }, { schema, rowKey });
}

function restoreEntered(
  { data, entered, input, output }: Stages,
  place: { schema?: $ZodType; rowKey: string; isInTransform?: boolean },
): unknown {
  const { schema, rowKey } = place;
  const isInTransform =
    place.isInTransform ||
    (schema && inspect(schema).layers.some((layer) => defOf(layer).type === "pipe"));
  if (isSameValue(data, output)) {
    // A cleared field is missing from the output, and would start from its default again.
    if (isInTransform || data === undefined) return entered;
    // It came from a hidden input or a button, which the next submit may not have.
    if (!isPlainObject(entered) && !isSameValue(input, entered)) return entered;
  }
  if (!isContainer(data) || !isContainer(input)) return data;

  function restorePart(part: unknown, key: string): unknown {
    const path = [key];
    const child = schema && childOf(schema, key, input);
    return restoreEntered(
      {
        data: part,
        entered: getAt(entered, path),
        input: getAt(input, path),
        output: getAt(output, path),
      },
      { schema: child, rowKey, isInTransform },
    );
  }
  if (Array.isArray(data)) {
    const origins = matchRows(Array.isArray(output) ? output : [], data, rowKey);
    return data.map((row, index) => restorePart(row, `${origins[index]}`));
  }
  // Other data, such as that of an empty form, leaves keys out on purpose.
  const isSameRecord = isSameValue(data, output) || isSimilar(output, data);
  const keys = Object.keys(isSameRecord ? { ...input, ...data } : data);
  return Object.fromEntries(keys.map((key) => [key, restorePart(getAt(data, [key]), key)]));
}

/** Rows that are stored without a key keep the one that the schema's default gave them last time. */
export function keepMadeUpKeys(store: FormStore, data: unknown): unknown {
  const { rowKey = "id" } = store.settings;

  function visit(value: unknown, lastData: unknown, lastStart: unknown): unknown {
    if (!isContainer(value) || !isContainer(lastData)) return value;
    const visitPart = (part: unknown, key: string | number): unknown =>
      visit(part, getAt(lastData, [key]), getAt(lastStart, [key]));
    if (Array.isArray(value)) {
      const origins = matchRows(Array.isArray(lastData) ? lastData : [], value, rowKey);
      return value.map((row, index) => visitPart(row, origins[index]));
    }
    const entries = Object.entries(value).map(([key, part]) => [key, visitPart(part, key)]);
    if (!getRowKey(lastData, rowKey) && !getRowKey(value, rowKey) && getRowKey(lastStart, rowKey))
      entries.push([rowKey, getAt(lastStart, [rowKey])]);
    return Object.fromEntries(entries);
  }
  return visit(data, store.defaultData, store.state.defaultValues);
}
