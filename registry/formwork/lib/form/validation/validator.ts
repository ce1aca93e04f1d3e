import { $ZodAsyncError } from "zod/v4/core";
import type { $ZodCheck, $ZodType } from "zod/v4/core";

import { applyBlanks, readBlank } from "@/registry/formwork/lib/form/schema/blanks";
import { attempt, type Site } from "@/registry/formwork/lib/form/validation/async-checks";
import {
  absorb,
  INVALID,
  outcomeOf,
  parseWith,
  type Outcome,
} from "@/registry/formwork/lib/form/validation/result";
import { runChecks } from "@/registry/formwork/lib/form/validation/rules";
import {
  defOf,
  innerOf,
  inspect,
  keysOf,
  variantOf,
  type CheckDef,
} from "@/registry/formwork/lib/form/schema/schema-walker";
import { isContainer, isPlainObject } from "@/registry/formwork/lib/form/shared/values";

/** Validates a form's values. With `afresh`, it first forgets all that it knows. */
export type Validator = (values: unknown, afresh?: boolean) => Outcome;

/** A site that remembers its last value and outcome. */
interface Node extends Site {
  /** A check or transform around it needs its parsed value. */
  needed?: boolean;
  /** The nodes of its fields or rows, in order. */
  parts: Node[];
  /** The nodes of the schemas that it wraps. */
  inner?: Map<$ZodType, Node>;
  given?: unknown;
  /** Kept only while it is certain to hold for the same value. */
  outcome?: Outcome;
}

/**
 * Makes a validator that agrees with zod, but parses only the fields that changed since its last
 * call, fires rules early, and hands async checks back as jobs.
 */
export function createValidator(schema: $ZodType, host: Site["host"]): Validator {
  let root: Node;
  return (values, afresh) => {
    if (afresh || !root) root = { schema, path: [], host, parts: [] };
    return visit(root, readBlank(schema, values));
  };
}

/** Runs every async check of a validator to its end. */
export async function settle(validate: () => Outcome): Promise<Outcome> {
  const outcome = validate();
  const jobs = outcome.jobs.filter((job) => !job.failed);
  await Promise.all(jobs.map((job) => job.start()));
  return jobs.length ? settle(validate) : outcome;
}

function visit(node: Node, input: unknown): Outcome {
  const { schema } = node;
  const def = defOf(schema);
  let outcome: Outcome | undefined;

  if (def.type === "array" && Array.isArray(input)) {
    // zod refuses a list that is too long without reading its rows.
    if (def.checks?.some(({ _zod }) => input.length > (_zod.def as CheckDef).maximum!))
      return parse(node, input, def.checks);
    outcome = visitParts(node, input, [], input.length, (index) => [index, def.element]);
  } else if (def.type === "object" && isPlainObject(input)) {
    const keys = keysOf(schema);
    const hasExtras = def.catchall && Object.keys(input).some((key) => !def.shape[key]);
    if (!hasExtras)
      outcome = visitParts(node, input, {}, keys.length, (index) => [
        keys[index],
        def.shape[keys[index]],
      ]);
  } else if (def.type === "pipe") {
    // What goes into a codec or out of a preprocess is known only to zod.
    if (!def.transform && defOf(def.in).type !== "transform") {
      outcome = visit(innerNode(node, def.in), input);
      if (outcome.stopped || outcome.jobs.length)
        outcome = { ...outcome, value: INVALID, stopped: true };
      else if (outcome.issues.length) outcome = { ...outcome, halfway: true };
      else outcome = parse(innerNode(node, def.out), outcome.value, defOf(def.out).checks);
    }
  } else if (def.type === "optional" && input === undefined && !inspect(schema).preset) {
    outcome = outcomeOf(input);
  } else if (input != null && def.type !== "catch") {
    const variant = def.type === "union" && variantOf(schema, input);
    const inner = variant || innerOf(schema);
    if (inner)
      outcome = visit(innerNode(node, inner), variant ? applyBlanks(schema, input) : input);
  }
  return runChecks(
    node,
    outcome ?? parse(node, isContainer(input) ? applyBlanks(schema, input) : input),
  );
}

function visitParts(
  node: Node,
  input: object,
  value: object,
  count: number,
  describe: (index: number) => [PropertyKey, $ZodType],
): Outcome {
  const outcome = outcomeOf(value);
  const needed = isNeeded(node);
  for (let index = 0; index < count; index++) {
    const part = (node.parts[index] ??= childNode(node, ...describe(index)));
    const key = part.path.at(-1) as keyof object;
    const given = input[key];
    let result = part.outcome;
    if (!result || given !== part.given) {
      result = visit(part, readBlank(part.schema, given));
      part.given = given;
      // react-hook-form edits groups in place, so their identity proves nothing.
      part.outcome = result.jobs.length || isContainer(given) ? undefined : result;
    }
    absorb(outcome, result);
    if (needed && (result.value !== undefined || Array.isArray(value)))
      value[key] = result.value as never;
  }
  return outcome;
}

function isNeeded({ needed, schema }: Node): boolean {
  const def = defOf(schema);
  return needed || def.type === "pipe" || !!def.checks?.length;
}

function childNode(parent: Node, key: PropertyKey | undefined, schema: $ZodType): Node {
  const path = key === undefined ? parent.path : [...parent.path, key];
  return { schema, path, host: parent.host, needed: isNeeded(parent), parts: [] };
}

function innerNode(parent: Node, schema: $ZodType): Node {
  const nodes = (parent.inner ??= new Map());
  if (!nodes.has(schema)) nodes.set(schema, childNode(parent, undefined, schema));
  return nodes.get(schema);
}

/** Leaves a value to zod, whole. */
function parse(node: Node, input: unknown, checks: $ZodCheck[] = []): Outcome {
  return attempt(node, node.schema, input, function run(reads, async): Outcome | Promise<Outcome> {
    reads.push([[], input]);
    try {
      return parseWith(node.schema, checks, input, node.path, node.host.wording(), async);
    } catch (error) {
      if (error instanceof $ZodAsyncError) return run(reads, true);
      throw error;
    }
  });
}
