import { $ZodAsyncError, clone } from "zod/v4/core";
import type { $ZodCheck, $ZodType } from "zod/v4/core";

import { applyBlanks } from "@/registry/formwork/lib/form/blanks";
import { absorb, createParser, passed, type Outcome } from "@/registry/formwork/lib/form/outcome";
import { look } from "@/registry/formwork/lib/form/reads";
import { attempt, runChecks, type Site } from "@/registry/formwork/lib/form/rules";
import { defOf, innerOf, inspect, variantOf } from "@/registry/formwork/lib/form/schema-walker";
import { isPlainObject, type Path } from "@/registry/formwork/lib/form/values";

/** A site that remembers its last input and outcome. */
interface Node extends Site {
  /** A check or transform above it needs its parsed value. */
  needed: boolean;
  children?: Map<unknown, Node>;
  input?: unknown;
  /** Kept only while it is certain to hold for the same input. */
  outcome?: Outcome;
  /** Its outcome is a group whose valid fields are already parsed. */
  open?: boolean;
}

/**
 * Makes a function that validates a form's values as zod would, but parses only the fields that
 * changed since its last call, fires rules early, and hands async checks back as jobs.
 */
export function createValidator(
  schema: $ZodType,
  host: Site["host"],
): (values: unknown) => Outcome {
  const root: Node = { schema, path: [], host, needed: false };
  return (values) => visit(root, applyBlanks(schema, values));
}

/** Runs every async check of a validator to its end. */
export async function settle(validate: () => Outcome): Promise<Outcome> {
  for (;;) {
    const outcome = validate();
    const jobs = outcome.jobs.filter((job) => job.state !== "failed");
    if (!jobs.length) return outcome;
    await Promise.all(jobs.map((job) => job.start()));
  }
}

function visit(node: Node, input: unknown): Outcome {
  if (node.outcome && Object.is(node.input, input)) return node.outcome;
  node.open = false;
  const def = defOf(node.schema);
  // zod refuses a list that is too long without reading its rows.
  const isTooLong =
    def.type === "array" &&
    Array.isArray(input) &&
    input.length > (inspect(node.schema).max ?? Infinity);
  const outcome = isTooLong
    ? parse(node, input, def.checks)
    : runChecks(node, descend(node, input) ?? parse(node, input), node.open);
  node.input = input;
  node.outcome = outcome.jobs.length ? undefined : outcome;
  return outcome;
}

/** Validates the parts of a schema one by one, if it is a kind that can be taken apart. */
function descend(node: Node, input: unknown): Outcome | undefined {
  const def = defOf(node.schema);
  if (def.type === "object") {
    if (!isPlainObject(input)) return;
    const outcome = visitGroup(node, Object.keys(def.shape), input, {}, (key) => def.shape[key]);
    if (def.catchall) {
      const extras = Object.entries(input).filter(([key]) => !Object.hasOwn(def.shape, key));
      const others = childNode(node, def, node.path, () =>
        clone(node.schema, { ...def, shape: {} } as typeof def),
      );
      const rest = parse(others, Object.fromEntries(extras));
      absorb(outcome, { ...rest, invalid: rest.issues.map((issue) => issue.name) });
      Object.assign(outcome.value as object, rest.value);
    }
    return outcome;
  }
  if (def.type === "array") {
    return Array.isArray(input)
      ? visitGroup(node, Object.keys(input), input, [], () => def.element)
      : undefined;
  }
  // A codec is a pipe with a transform of its own, which only zod can apply.
  if (def.type === "pipe" && !def.transform) return visitPipe(node, def.in, def.out, input);
  if (input == null || def.type === "catch" || def.type === "success" || def.type === "promise")
    return;

  const inner = def.type === "union" ? variantOf(node.schema, input) : innerOf(node.schema);
  return inner && visitInner(node, inner, input);
}

function visitGroup(
  node: Node,
  keys: string[],
  input: object,
  value: object,
  schemaOf: (key: string) => $ZodType,
): Outcome {
  const outcome = passed(value);
  const needed = isNeeded(node);
  for (const key of keys) {
    const child =
      node.children?.get(key) ?? childNode(node, key, [...node.path, key], () => schemaOf(key));
    const part = (input as Record<string, unknown>)[key];
    // zod lets a missing optional key pass, even where it would refuse `undefined`.
    if (!(key in input) && defOf(child.schema).type === "optional" && !inspect(child.schema).preset) continue;
    const result = visit(child, part);
    absorb(outcome, result);
    if (needed) (value as Record<string, unknown>)[key] = result.value;
  }
  node.open = true;
  return outcome;
}

function visitPipe(node: Node, from: $ZodType, to: $ZodType, input: unknown): Outcome {
  const first = visit(
    childNode(node, "in", node.path, () => from),
    input,
  );
  if (!first.issues.length && !first.jobs.length) return visitInner(node, to, first.value);
  // Nothing has come out of the pipe, so no part of it can be read.
  const stop = first.stop || Math.min(first.jobs.length, 1);
  return { ...first, invalid: [node.path.join(".")], stop, aborted: true };
}

function visitInner(node: Node, schema: $ZodType, input: unknown): Outcome {
  const child = childNode(node, schema, node.path, () => schema);
  const outcome = visit(child, input);
  node.open = child.open;
  return outcome;
}

function isNeeded({ needed, schema }: Node): boolean {
  const def = defOf(schema);
  return needed || def.type === "pipe" || !!def.checks?.length;
}

function childNode(parent: Node, key: unknown, path: Path, schema: () => $ZodType): Node {
  let child = parent.children?.get(key);
  if (!child) {
    child = { schema: schema(), path, host: parent.host, needed: isNeeded(parent) };
    (parent.children ??= new Map()).set(key, child);
  }
  return child;
}

/** Leaves a value to zod, whole. */
function parse(node: Node, input: unknown, checks: $ZodCheck[] = []): Outcome {
  const subject = { value: input, path: node.path };
  return attempt(node, node.schema, subject, (reads, async) => {
    reads.push(look(subject, [], true));
    const parser = createParser(node.schema, checks, input, node.path, node.host.wording());
    try {
      return async ? parser.async() : parser.sync();
    } catch (error) {
      if (error instanceof $ZodAsyncError) return parser.async();
      throw error;
    }
  });
}
