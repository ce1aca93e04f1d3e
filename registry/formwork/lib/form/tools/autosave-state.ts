import type { RefusalShape } from "@/registry/formwork/lib/form/engine/protocol";
import type { FormRecord, Task } from "@/registry/formwork/lib/form/engine/store";

// What autosave keeps for one record. What is saved, sent or in conflict is not here: the record has
// that, as it has for a submit.

/** Where autosave stands. */
export type AutosaveStatusName = "saved" | "unsaved" | "saving" | "invalid" | "failed" | "conflict";

/** What `save` gets beside the data. */
export interface SaveContext {
  /** What has changed, as an RFC 7396 merge patch: a cleared field is `null`, and a list is whole. */
  patch: Record<string, unknown>;
  /** Aborts after half a minute. Pass it on to your request, or one that hangs holds up all later saves. */
  signal: AbortSignal;
  /** Pass it on to `fetch`. It lets a request outlive the page, and is false when the data is too large for that. */
  keepalive: boolean;
}

/** What `save` may return. With none of these, the data is taken to be stored as it was sent. */
export interface SaveResult extends RefusalShape {
  /** The record as it was stored, which is merged into the form. */
  data?: object | null;
  /** Nothing was stored, because someone else has changed the record to this. */
  conflict?: object;
}

type SaveAnswer = (SaveResult & object) | Response | boolean | void;

/** The options of `useAutosave`. */
export interface AutosaveOptions<Data = unknown> {
  /** Stores valid data. It is never called again before it has answered. To fail, it throws or refuses. */
  save(data: Data, context: SaveContext): SaveAnswer | Promise<SaveAnswer>;
  /** How many milliseconds without an edit come before a save. Default: 1000. */
  delay?: number;
  /** Hears what `save` threw. */
  onError?: (error: unknown) => void;
}

/** The autosave of one record. */
export interface Autosaver {
  record: FormRecord;
  /** The latest options that were meant for this record. */
  options: AutosaveOptions;
  status: AutosaveStatusName;
  /** Has the leave guard ask, and a submit wait, while a save is due. */
  task: Task;
  /** The saves that are being made, one after another. */
  running?: Promise<void>;
  /** Starts the next. */
  timer?: ReturnType<typeof setTimeout>;
  /** How many in a row have failed. */
  failureCount: number;
  /** Its hook is mounted with this record, though `<Activity>` may be hiding it. */
  isHeld?: boolean;
  /** Its form is on the page. One that is not only finishes what was left. */
  isOpen?: boolean;
  /** The newer form on its record that has gone on from there. */
  successor?: Autosaver;
  /** Stops it from hearing of the page. */
  listening?: AbortController;
}
