import { $ZodAsyncError, type $ZodCheck, type $ZodType } from "zod/v4/core";

import { applyBlanks, readBlank } from "@/registry/formwork/lib/form/schema/blanks";
import { fillsMissing, isOmittable } from "@/registry/formwork/lib/form/schema/missing-values";
import {
  defOf,
  innerOf,
  inspect,
  keysOf,
  variantOf,
  type CheckDef,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import { hasOwn, isContainer, isPlainObject } from "@/registry/formwork/lib/form/shared/values";
import { runCheck } from "@/registry/formwork/lib/form/validation/async-checks";
import {
  createResult,
  INVALID,
  mergeResult,
  type ValidationResult,
} from "@/registry/formwork/lib/form/validation/result";
import { runChecks } from "@/registry/formwork/lib/form/validation/rules";
import {
  parseNode,
  type SchemaNode,
  type ValidatorContext,
} from "@/registry/formwork/lib/form/validation/schema-node";

// The validator agrees with zod, but parses only the fields that have changed since its last call.
// It takes apart objects, arrays, discriminated unions, wrappers and the input of a pipe, and leaves
// anything else to zod whole.

/** Validates a form's values. */
export type Validator = (values: unknown) => ValidationResult;

/** Makes a validator, which remembers what it has been given. */
export function createValidator(schema: $ZodType, context: ValidatorContext): Validator {
  const root: SchemaNode = { schema, path: [], id: "", context, children: [] };
  return (values) => validateNode(root, readBlank(schema, values));
}

function validateNode(node: SchemaNode, input: unknown): ValidationResult {
  const { schema } = node;
  const def = defOf(schema);
  // zod runs none of the checks of an optional key that is left out.
  const isLeftOut = input === undefined && schema._zod.optout && !fillsMissing(schema);
  if (isLeftOut && isOmittable(schema)) return createResult(input);
  if (def.type === "array" && Array.isArray(input)) {
    // zod refuses a list that is too long without reading its rows.
    if (def.checks?.some(({ _zod }) => input.length > (_zod.def as CheckDef).maximum!))
      return parseWhole(node, input, def.checks);
  }
  const result =
    validateInside(node, input) ??
    parseWhole(node, isContainer(input) ? applyBlanks(schema, input) : input);
  return runChecks(node, result);
}

/** Validates a node through the schemas inside it, if it is of a kind that can be taken apart. */
function validateInside(node: SchemaNode, input: unknown): ValidationResult | undefined {
  const { schema } = node;
  const def = defOf(schema);

  if (def.type === "array" && Array.isArray(input))
    return validateParts(node, input, [...input.keys()], () => def.element);

  if (def.type === "object" && isPlainObject(input)) {
    if (def.catchall && Object.keys(input).some((key) => !hasOwn(def.shape, key))) return undefined;
    return validateParts(node, input, keysOf(schema), (key) => def.shape[key]);
  }

  if (def.type === "pipe") {
    // What goes into a codec or comes out of a preprocess is known only to zod.
    if (def.transform || defOf(def.in).type === "transform") return undefined;
    const result = validateNode(getInnerNode(node, 0, def.in), input);
    if (result.aborted || result.pendingChecks.length > 0)
      return { ...result, value: INVALID, aborted: true };
    if (result.issues.length > 0) return { ...result, pipeAborted: true };
    return parseWhole(getInnerNode(node, 1, def.out), result.value, defOf(def.out).checks);
  }

  if (def.type === "optional" && input === undefined && !inspect(schema).preset)
    return createResult(input);
  if (input == null || def.type === "catch") return undefined;

  if (def.type === "union") {
    const variant = variantOf(schema, input);
    if (!variant) return undefined;
    const variantNode = getInnerNode(node, def.options.indexOf(variant), variant);
    return validateNode(variantNode, applyBlanks(schema, input));
  }
  const inner = innerOf(schema);
  return inner && validateNode(getInnerNode(node, 0, inner), input);
}

/** Validates the fields of an object or the rows of a list, skipping those that have not changed. */
function validateParts<Key extends string | number>(
  node: SchemaNode,
  input: object,
  keys: Key[],
  getSchema: (key: Key) => $ZodType,
): ValidationResult {
  const isList = Array.isArray(input);
  const output = (isList ? [] : {}) as Record<Key, unknown>;
  const result = createResult(output);
  const isOutputNeeded = needsValue(node);

  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    const child = (node.children[index] ??= createChild(node, index, getSchema(key), key));
    const value = (input as Record<Key, unknown>)[key];
    let part = child.lastResult;
    if (!part || value !== child.lastValue) {
      part = validateNode(child, readBlank(child.schema, value));
      child.lastValue = value;
      // react-hook-form edits groups in place, so their identity proves nothing.
      child.lastResult = part.pendingChecks.length > 0 || isContainer(value) ? undefined : part;
    }
    mergeResult(result, part);
    if (isOutputNeeded && (isList || part.value !== undefined)) output[key] = part.value;
  }
  return result;
}

function needsValue({ isValueNeeded, schema }: SchemaNode): boolean {
  const def = defOf(schema);
  return isValueNeeded || def.type === "pipe" || !!def.checks?.length;
}

function createChild(
  parent: SchemaNode,
  index: number,
  schema: $ZodType,
  key?: PropertyKey,
): SchemaNode {
  return {
    schema,
    path: key === undefined ? parent.path : [...parent.path, key],
    id: `${parent.id}.${String(key ?? index)}`,
    context: parent.context,
    isValueNeeded: needsValue(parent),
    children: [],
  };
}

function getInnerNode(parent: SchemaNode, index: number, schema: $ZodType): SchemaNode {
  return (parent.children[index] ??= createChild(parent, index, schema));
}

/** Leaves a value to zod, whole. */
function parseWhole(node: SchemaNode, input: unknown, checks: $ZodCheck[] = []): ValidationResult {
  return runCheck(node, {
    id: node.id,
    owner: node.schema,
    value: input,
    call(dependencies, isAsync) {
      dependencies.push([[], input]);
      try {
        return parseNode(node, input, { checks, isAsync });
      } catch (error) {
        if (!(error instanceof $ZodAsyncError)) throw error;
        return parseNode(node, input, { checks, isAsync: true });
      }
    },
  });
}
