import {
  $ZodCheck,
  clone,
  safeParse,
  safeParseAsync,
  type $ZodRawIssue,
  type $ZodType,
  type ParsePayload,
  type util,
} from "zod/v4/core";

import { createErrorMap, type Wording } from "@/registry/formwork/lib/form/messages";
import { putBlanksFirst } from "@/registry/formwork/lib/form/schema/blank-members";
import { defOf } from "@/registry/formwork/lib/form/schema/schema-walker";
import type { Path } from "@/registry/formwork/lib/form/shared/values";
import {
  createResult,
  INVALID,
  toIssues,
  type AsyncCheck,
  type ValidationResult,
} from "@/registry/formwork/lib/form/validation/result";

// The validator lays a tree of nodes over the values. This file has the node, and the one way in
// which a node's value is handed to zod.

/** What all the nodes of one validator share. */
export interface ValidatorContext {
  /** The form's latest words. */
  getWording: () => Wording;
  /** Hears that an async check has answered. */
  onAnswer: () => void;
  /** The latest run of each async check, by its place in the schema. */
  asyncChecks: Map<string, AsyncCheck>;
}

/** One schema at one place in the values. */
export interface SchemaNode {
  /** The schema. */
  schema: $ZodType;
  /** Where its value is. */
  path: Path;
  /** Tells it from the other nodes at that path: wrappers, and the variants of a union. */
  id: string;
  /** What it shares with the other nodes. */
  context: ValidatorContext;
  /** A check or a transform around it needs its parsed value. */
  isValueNeeded?: boolean;
  /** The nodes of its fields or rows, in order, or of the schemas that it wraps. */
  children: SchemaNode[];
  /** The value that it last validated. */
  lastValue?: unknown;
  /** What that gave, kept only while it is certain to hold for the same value. */
  lastResult?: ValidationResult;
}

/** Makes a zod check from a function. */
export function toCheck(run: (payload: ParsePayload) => unknown): $ZodCheck {
  const check = new $ZodCheck({ check: "custom" });
  check._zod.check = (payload) => void run(payload);
  return check;
}

/** Has zod parse `input` at a node, with these checks in place of the schema's own. */
export function parseNode(
  { schema, path, context }: SchemaNode,
  input: unknown,
  { checks, isAsync }: { checks: $ZodCheck[]; isAsync?: boolean },
): ValidationResult | Promise<ValidationResult> {
  // A failed parse tells neither its value nor whether it aborted. One more check learns both.
  let value: unknown = INVALID;
  const lastCheck = toCheck((payload) => (value = payload.value));
  const ordered = putBlanksFirst(schema, input);
  const copy = clone(ordered, { ...defOf(ordered), checks: [...checks, lastCheck] });
  const worded = new Map<string, $ZodRawIssue>();
  const options = { error: createErrorMap(context.getWording(), input, worded), jitless: true };

  function toResult({ error }: util.SafeParseResult<unknown>): ValidationResult {
    return { ...createResult(value), issues: toIssues(error?.issues, path, worded) };
  }
  if (isAsync) return safeParseAsync(copy, input, options).then(toResult);
  return toResult(safeParse(copy, input, options));
}
