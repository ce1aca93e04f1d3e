import type { FieldValues } from "react-hook-form";

import type { FormStore, Task } from "@/registry/formwork/lib/form/core/store";
import type { OpenConflict } from "@/registry/formwork/lib/form/tools/conflicts";

// What autosave keeps for one form. What is saved is not here: that is `store.saved`, as for a submit.

/** Where autosave stands. */
export type AutosaveStatusName = "saved" | "unsaved" | "saving" | "invalid" | "failed" | "conflict";

/** What `save` gets beside the data. */
export interface SaveContext {
  /** What has changed, as an RFC 7396 merge patch: a cleared field is `null`, and a list is whole. */
  patch: Record<string, unknown>;
  /** Aborts after half a minute. Pass it on to your request, or one that hangs holds up all later saves. */
  signal: AbortSignal;
}

/** What `save` may return. With none of these, the data is taken to be stored as it was sent. */
export interface SaveResult {
  /** The data is refused. Messages are by dotted name, and `root` is about the whole form. */
  errors?: Record<string, string | undefined>;
  /** The record as it was stored, which is merged into the form. */
  data?: object;
  /** Nothing was stored, because someone else has changed the record to this. */
  conflict?: object;
}

/** The options of `useAutosave`. */
export interface AutosaveOptions<Data = unknown> {
  /** Stores valid data. It is never called again before it has answered. To fail, it throws. */
  save(data: Data, context: SaveContext): SaveResult | void | Promise<SaveResult | void>;
  /** How many milliseconds without an edit come before a save. Default: 1000. */
  delay?: number;
  /** Hears what `save` threw. It is tried again either way. */
  onError?: (error: unknown) => void;
}

/** One call of `save`. */
export interface SaveCall {
  /** What was saved when it began, and the schema's output for that. */
  saved: FieldValues;
  savedData: object;
  /** The values that it sends, and the schema's output for those. */
  values: FieldValues;
  data: object;
}

/** The autosave of one form. */
export interface Autosaver {
  store: FormStore;
  /** The latest options. */
  options: { current: AutosaveOptions };
  status: AutosaveStatusName;
  conflicts: OpenConflict[];
  /** The form is not still waiting for its first `values` or default values. */
  hasRecord: boolean;
  /** The last call that succeeded. */
  lastStored?: SaveCall;
  /** The calls that have had no answer. Any of them may have reached the server. */
  unanswered: SaveCall[];
  /** The object that `store.saved` was before the latest event, which a refetch is compared with. */
  lastSaved: FieldValues;
  /** Has the leave guard ask, and a submit wait, while a save is due. */
  task: Task;
  /** The saves that are being made, one after another. */
  running?: Promise<void>;
  /** Starts the next. */
  timer?: ReturnType<typeof setTimeout>;
  /** How many in a row have failed. */
  failureCount: number;
  /** Its component is on the page, so a failure is tried again. */
  isActive?: boolean;
  /** The change under way is its own. */
  isWriting?: boolean;
}
