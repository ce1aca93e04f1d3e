import type { FormRecord, Send } from "@/registry/formwork/lib/form/engine/store";
import { isBlank, isEdited } from "@/registry/formwork/lib/form/engine/values";
import type { Autosaver } from "@/registry/formwork/lib/form/tools/autosave-state";

// A closed form goes on saving what was left. But the user may have opened the same record again, and
// what they do there is newer.

/** The savers whose form has closed, and that have yet to finish. */
export const closedSavers = new Set<Autosaver>();

/** Stops the closed forms on this record for good, as a newer one is about to save it. */
export function takeOver(saver: Autosaver): void {
  const older = [...closedSavers];
  for (const closed of saver.isOpen ? older : older.slice(0, Math.max(older.indexOf(saver), 0))) {
    if (!isSameRecord(closed.record, saver.record)) continue;
    closed.record.isTakenOver = true;
    closed.successor = saver;
    closedSavers.delete(closed);
  }
}

/** A call that was under way may have been stored after the newer form's, which then has to save again. */
export function warnSuccessor({ successor }: Autosaver, send: Send): boolean {
  if (!successor) return false;
  const { record } = successor;
  record.sends = [...record.sends, { ...send, record, outcome: "failed" }];
  return true;
}

function isSameRecord(closed: FormRecord, newer: FormRecord): boolean {
  if (closed.key !== newer.key || closed.draftKey !== newer.draftKey) return false;
  if (closed.draftKey) return true;
  if (closed.key && closed.store.settings.schema === newer.store.settings.schema) return true;
  // With no more to go by, it is the same if the newer form has loaded what the closed one knows.
  const versions = [
    closed.saved,
    ...closed.sends.flatMap(({ before, values }) => [before, values]),
  ];
  return !isBlank(newer.saved) && versions.some((version) => !isEdited(newer.saved, version));
}
