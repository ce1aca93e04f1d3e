import { getAt, isContainer, isEmptyLeaf } from "@/registry/formwork/lib/form/engine/values";
import type { Reading } from "@/registry/formwork/lib/form/server/posted-control";

// Without JavaScript, a computed field posts what the page was rendered with. The server cannot work
// it out, but it can tell that its sources have changed, and the next page then has the right value.

/** True when a post has other values than the `sources` that a computed value was worked out from. */
export function isStale(sources: unknown, { value, valuesToRedisplay }: Reading): boolean {
  return Object.entries(isContainer(sources) ? sources : {}).some(([name, rendered]) => {
    const path = name.split(".");
    // A Date is in the first page as a Date, and in the next as the text that was posted.
    return [value, valuesToRedisplay].every((posted) => differs(getAt(posted, path), rendered));
  });
}

function differs(posted: unknown, rendered: unknown): boolean {
  // It is not on the page, or is not sent back to it, so the next page could do no better.
  if (posted === undefined) return false;
  if (Array.isArray(posted) && posted.length !== Object.keys(rendered ?? []).length) return true;
  if (isContainer(posted)) {
    const parts = Object.entries(isContainer(rendered) ? rendered : {});
    return parts.some(([key, part]) => differs(getAt(posted, [key]), part));
  }
  return toText(posted) !== toText(rendered);
}

function toText(value: unknown): string {
  if (value instanceof Date) return value.toJSON();
  if (isEmptyLeaf(value) || value === false) return "";
  return typeof value === "object" ? JSON.stringify(value) : `${value}`;
}
