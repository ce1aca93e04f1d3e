import { $ZodTransform, type $ZodType, type ParsePayload } from "zod/v4/core";

import { isContainer } from "@/registry/formwork/lib/form/shared/values";

// The blanks of a plain union are read for the member that fits best, which is chosen without running
// the app's rules. If one of those then refuses, the next member has to get the blanks as it would have
// them. `applyBlanks` notes those readings here, and one more member at the end of the union tries them.

/** A member of a union, and a value with its blanks read for that member. */
export type Reading = [member: $ZodType, input: unknown];

// A group that holds such a value is here too, with no readings of its own.
const readings = new WeakMap<object, Reading[]>();

/** Notes the other readings of a group, and gives the group. */
export function noteReadings<Group extends object>(group: Group, others: Reading[] = []): Group {
  if (others.length > 0 || Object.values(group).some(hasReadings)) readings.set(group, others);
  return group;
}

/** True for a value that has other readings, or holds one that has. */
export function hasReadings(value: unknown): boolean {
  return isContainer(value) && readings.has(value);
}

/** The last member of such a union. It takes a value if any of its other readings passes. */
export const nextMember = new $ZodTransform({
  type: "transform",
  transform: (value, payload) => tryReadings(readings.get(value as object) ?? [], payload),
});

function tryReadings([reading, ...rest]: Reading[], payload: ParsePayload): unknown {
  // An issue that aborts leaves it to the union's own members to say what is wrong.
  if (!reading) return payload.issues.push({ code: "custom", input: payload.value });
  const take = ({ value, issues }: ParsePayload): unknown =>
    issues.length === 0 ? value : tryReadings(rest, payload);
  const result = reading[0]._zod.run({ value: reading[1], issues: [] }, { async: true });
  return result instanceof Promise ? result.then(take) : take(result);
}
