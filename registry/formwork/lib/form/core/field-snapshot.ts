import { listClashNotes } from "@/registry/formwork/lib/form/core/clash-notes";
import { getMessages, listErrors } from "@/registry/formwork/lib/form/core/error-list";
import {
  getSchema,
  getValue,
  type FieldRecord,
  type FormStore,
  type RequiredMarkKind,
} from "@/registry/formwork/lib/form/core/store";
import { localeOf, type Messages } from "@/registry/formwork/lib/form/messages";
import { inspect, type SchemaInfo } from "@/registry/formwork/lib/form/schema/schema-walker";
import { copyValue, isSameValue } from "@/registry/formwork/lib/form/shared/values";

// A field renders from a snapshot, and React renders it again only when it gets another one. So a
// snapshot is replaced only when something that the field shows has changed.

/** All that a field renders from. */
export interface FieldSnapshot {
  /** What it was taken for. */
  name: string;
  /** The value. For a field that does not watch it, as it was when the snapshot was taken. */
  value: unknown;
  /** What the schema says of it. */
  schema?: SchemaInfo;
  /** The form's words. */
  messages?: Messages;
  /** The rest, which is compared by content. */
  state: {
    errors: string[];
    warning?: string;
    isChecking: boolean;
    isDisabled: boolean;
    locale: string;
    requiredMark: RequiredMarkKind;
    /** Goes up when the field has to register again: on a reset, and when its row moves. */
    generation: number;
  };
}

/** What a snapshot is wanted for. */
export interface SnapshotRequest {
  /** The field's name. */
  name: string;
  /** It leaves the errors inside it to other fields. */
  group?: boolean;
  /** It renders on each change of its value. */
  watch: boolean;
}

/** A field's snapshot: `last` itself, if that still holds. */
export function takeFieldSnapshot(
  store: FormStore,
  { moveCount }: FieldRecord,
  { name, group, watch }: SnapshotRequest,
  last?: FieldSnapshot,
): FieldSnapshot {
  const { messages, requiredMark = "star" } = store.settings;
  const found = getSchema(store, name);
  const schema = found && inspect(found);
  const value = getValue(store, name);
  const error = listErrors(store, store.form.getErrors(name), name).find(
    (listed) => listed.name === name || !group,
  );
  const state = {
    errors: error ? getMessages(store, error.error) : [],
    warning: listClashNotes(store).find(([at]) => at === name)?.[1] ?? store.warnings[name],
    // No check could end in a server's HTML.
    isChecking: !store.valuesOverride && store.checking.includes(name),
    isDisabled: !!store.state.disabled,
    locale: localeOf(store.settings),
    requiredMark,
    generation: store.resetCount + moveCount,
  };

  const isSame =
    last?.name === name &&
    last.schema === schema &&
    last.messages === messages &&
    isSameValue(last.state, state) &&
    (!watch || isSameValue(last.value, value));
  return isSame ? last : { name, value: copyValue(value), schema, messages, state };
}
