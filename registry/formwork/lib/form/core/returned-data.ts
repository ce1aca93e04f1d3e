import { isSimilar, matchRows } from "@/registry/formwork/lib/form/core/match-rows";
import { shapeAt, type Shape } from "@/registry/formwork/lib/form/core/merge";
import type { FormRecord, FormStore } from "@/registry/formwork/lib/form/core/store";
import { defOf, inspect } from "@/registry/formwork/lib/form/schema/schema-walker";
import { findKeyName, getKey } from "@/registry/formwork/lib/form/shared/record-keys";
import {
  getAt,
  isContainer,
  isPlainObject,
  isSameValue,
} from "@/registry/formwork/lib/form/shared/values";

// Data that arrives is often data that the form has seen before: what it has just sent, or the same
// rows again. These functions recognise such data before it is loaded.

/** One value at each stage of a send. */
interface Stages extends Record<"entered" | "input" | "output", unknown> {
  /** The user may be typing on, so even a space that was trimmed away has to stay. */
  isAutosave?: boolean;
}

/** A handler gets the schema's output. Where that comes back as data, this gives what was entered. */
export function toEntered({ store, sends }: FormRecord, data: unknown): unknown {
  const stages = sends.flatMap(({ parse, isAutosave }) => (parse ? { ...parse, isAutosave } : []));
  return restoreEntered(data, stages.reverse(), store.settings);
}

function restoreEntered(
  data: unknown,
  sends: Stages[],
  shape: Shape,
  isInTransform = false,
): unknown {
  const { schema, rowKey } = shape;
  if (sends.length === 0) return data;
  isInTransform ||=
    !!schema && inspect(schema).layers.some((layer) => defOf(layer).type === "pipe");
  const echoed = sends.find((send) => isEcho(data, send));
  if (echoed) {
    const { entered, input, isAutosave } = echoed;
    // A cleared field is missing from the output, and would start from its default again.
    if (isInTransform || data === undefined || (isAutosave && !isContainer(data))) return entered;
    // It came from a hidden input or a button, which the next submit may not have.
    if (!isPlainObject(entered) && !isSameValue(input, entered)) return entered;
  }
  const groups = sends.filter(({ input }) => isContainer(input));
  if (!isContainer(data) || groups.length === 0) return data;

  const [latest] = groups;
  function restorePart(part: unknown, key: string, keys: unknown[]): unknown {
    const parts = groups.flatMap(({ entered, input, output, isAutosave }, index) => {
      const path = [`${keys[index]}`];
      if (keys[index] === -1) return [];
      return {
        entered: getAt(entered, path),
        input: getAt(input, path),
        output: getAt(output, path),
        isAutosave,
      };
    });
    return restoreEntered(part, parts, shapeAt(shape, key, latest.input), isInTransform);
  }
  if (Array.isArray(data)) {
    const origins = groups.map(({ output }) =>
      matchRows(Array.isArray(output) ? output : [], data, rowKey),
    );
    return data.map((row, index) =>
      restorePart(
        row,
        `${index}`,
        origins.map((one) => one[index]),
      ),
    );
  }
  // Other data, such as that of an empty form, leaves keys out on purpose.
  const isSameRecord = echoed || isSimilar(latest.output, data);
  const keys = Object.keys(isSameRecord ? { ...(latest.input as object), ...data } : data);
  const entries = keys.map((key) => [
    key,
    restorePart(
      getAt(data, [key]),
      key,
      groups.map(() => key),
    ),
  ]);
  return Object.fromEntries(
    entries.filter(([key, part]) => part !== undefined || `${key}` in data),
  );
}

/** True for the output itself, or for what JSON or a server's trimming makes of it. */
function isEcho(data: unknown, { output, isAutosave }: Stages): boolean {
  if (isSameValue(data, output)) return true;
  if (!isAutosave || typeof data !== "string" || isContainer(output)) return false;
  return data === (output instanceof Date ? output.toJSON() : `${output}`.trim());
}

/** Rows that are stored without a key keep the one that the schema's default gave them last time. */
export function keepMadeUpKeys(store: FormStore, data: unknown): unknown {
  const { rowKey } = store.settings;

  function visit(value: unknown, lastData: unknown, lastStart: unknown): unknown {
    if (!isContainer(value) || !isContainer(lastData)) return value;
    const visitPart = (part: unknown, key: string | number): unknown =>
      visit(part, getAt(lastData, [key]), getAt(lastStart, [key]));
    if (Array.isArray(value)) {
      const origins = matchRows(Array.isArray(lastData) ? lastData : [], value, rowKey);
      return value.map((row, index) => visitPart(row, origins[index]));
    }
    const entries = Object.entries(value).map(([key, part]) => [key, visitPart(part, key)]);
    const keyName = findKeyName(lastStart, rowKey)!;
    if (!getKey(lastData, rowKey) && !getKey(value, rowKey) && getKey(lastStart, rowKey))
      entries.push([keyName, getAt(lastStart, [keyName])]);
    return Object.fromEntries(entries);
  }
  return visit(data, store.record.data, store.state.defaultValues);
}
