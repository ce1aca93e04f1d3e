import { $ZodUnknown, type $ZodCheck, type $ZodRawIssue, type ParsePayload } from "zod/v4/core";

import { defOf } from "@/registry/formwork/lib/form/schema/schema-walker";
import { copyValue, isContainer } from "@/registry/formwork/lib/form/shared/values";
import { runCheck } from "@/registry/formwork/lib/form/validation/async-checks";
import {
  hasInvalidDependency,
  trackReads,
} from "@/registry/formwork/lib/form/validation/dependencies";
import {
  createResult,
  INVALID,
  mergeResult,
  type Dependency,
  type ValidationResult,
} from "@/registry/formwork/lib/form/validation/result";
import {
  parseNode,
  toCheck,
  type SchemaNode,
} from "@/registry/formwork/lib/form/validation/schema-node";

// zod skips a group's rules while any of its fields has the wrong type, such as an empty number.
// Here a rule runs anyway, and is skipped only if it reads such a field.

/** Runs a node's checks, in zod's order, on what parsing its value gave. */
export function runChecks(node: SchemaNode, parsed: ValidationResult): ValidationResult {
  const { checks } = defOf(node.schema);
  if (!checks?.length || parsed.pipeAborted) return parsed;
  const result = createResult(parsed.value);
  mergeResult(result, parsed);

  for (const [index, check] of checks.entries()) {
    const { when, check: kind } = check._zod.def;
    const { value } = result;
    // The rules after a skipped `.overwrite()` would see the wrong value.
    if (value === INVALID || (result.aborted && kind === "overwrite")) break;
    if (when && !when(toPayload(result, node))) continue;

    const own = runCheck(node, {
      id: `${node.id}#${index}`,
      owner: check,
      value,
      call: (dependencies) => callCheck(node, check, { value, dependencies }),
    });
    mergeResult(result, own);
    result.value = own.value;
  }
  // An async check that aborts does so only after zod has begun the later ones.
  if (result.aborted && !parsed.aborted) result.value = INVALID;
  return result;
}

interface CheckInput {
  value: unknown;
  dependencies: Dependency[];
  /** Gives the check plain values in place of a proxy. */
  isPlain?: boolean;
}

function callCheck(
  node: SchemaNode,
  check: $ZodCheck,
  { value, dependencies, isPlain }: CheckInput,
): ValidationResult | Promise<ValidationResult> {
  let given = check._zod.def.check === "overwrite" ? value : trackReads(value, dependencies);
  const payload: ParsePayload = { value: given, issues: [] };

  function onReturn(): ValidationResult {
    if (hasInvalidDependency(dependencies)) return createResult(value);
    const output = payload.value === given ? value : payload.value;
    if (payload.issues.length === 0) return createResult(output);

    // The raw issues are passed through zod, which gives each its message.
    const schema = new $ZodUnknown({ type: "unknown", error: defOf(node.schema).error });
    const checks = [toCheck(({ issues }) => issues.push(...payload.issues))];
    const result = parseNode({ ...node, schema }, output, { checks }) as ValidationResult;
    if (isContainer(value)) for (const issue of result.issues) issue.source = "rule";
    return result;
  }

  function onThrow(error: unknown): ValidationResult | Promise<ValidationResult> {
    if (hasInvalidDependency(dependencies)) return createResult(value);
    // `structuredClone` refuses a proxy.
    if (isPlain || (error as Error | undefined)?.name !== "DataCloneError") throw error;
    return callCheck(node, check, { value, dependencies, isPlain: true });
  }

  let answer;
  try {
    // Copying the proxy reads every field, so the rule then depends on them all.
    if (isPlain) payload.value = given = copyValue(given);
    answer = check._zod.check(payload as ParsePayload<never>);
  } catch (error) {
    return onThrow(error);
  }
  return answer instanceof Promise ? answer.then(onReturn, onThrow) : onReturn();
}

/** What a check's own `when` is given. */
function toPayload({ value, issues }: ValidationResult, { path }: SchemaNode): ParsePayload {
  const ownIssues = issues.map((issue) => ({ ...issue, path: issue.path.slice(path.length) }));
  return { value, issues: ownIssues as unknown as $ZodRawIssue[] };
}
