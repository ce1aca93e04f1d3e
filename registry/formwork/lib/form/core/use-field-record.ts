"use client";

import {
  useInsertionEffect,
  useLayoutEffect,
  useMemo,
  useSyncExternalStore,
  type RefCallback,
} from "react";

import { connect } from "@/registry/formwork/lib/form/core/connection";
import { showValue } from "@/registry/formwork/lib/form/core/field-control";
import {
  commitField,
  keepEarlyInput,
  openField,
  releaseField,
  unmountField,
} from "@/registry/formwork/lib/form/core/field-lifecycle";
import {
  takeFieldSnapshot,
  type FieldSnapshot,
  type SnapshotRequest,
} from "@/registry/formwork/lib/form/core/field-snapshot";
import {
  getValue,
  readAsServer,
  type FieldBehavior,
  type FieldRecord,
  type FormStore,
  type Scope,
} from "@/registry/formwork/lib/form/core/store";

// Ties a field's record in the store to the life of its component. The render only reads a snapshot;
// the record is written in effects.

/** One component's hold on the store. */
interface FieldHandle {
  field: FieldRecord;
  subscribe: (listener: () => void) => () => void;
  /** For a control that is driven by `value` and `onChange`. */
  controlRef: RefCallback<HTMLElement>;
  /** For a control that holds the value itself. */
  inputRef: RefCallback<HTMLElement>;
  /** The latest snapshot. */
  snapshot?: FieldSnapshot;
  /** The store's revision when that was last known to hold. */
  revision?: number;
  /** The snapshot of the server's HTML, until the field has hydrated. */
  serverSnapshot?: FieldSnapshot;
  /** Enters again what was typed before that. */
  repeatEarlyInput?: () => void;
}

/** Keeps a field in a form's store, and gives what it is to render. */
export function useFieldRecord(
  store: FormStore,
  name: string,
  options: FieldBehavior & { watch?: boolean },
  scope: Scope,
): Pick<Required<FieldHandle>, "field" | "snapshot" | "controlRef" | "inputRef"> {
  const handle = useMemo(() => createHandle(store), [store]);
  const { field, controlRef, inputRef } = handle;
  // A disabled control posts nothing, so its value is rendered beside it.
  const watch = !!options.disabled || (options.watch ?? true);
  const request = { name, group: options.group, watch };
  const snapshot = useSyncExternalStore(
    handle.subscribe,
    () => getSnapshot(store, handle, request),
    () => getServerSnapshot(store, handle, request),
  );

  // Unlike other effects, insertion effects last while `<Activity>` hides a component, and run for
  // one that starts out hidden. So a field in a tab that was never opened has its rules too.
  useInsertionEffect(() => commitField(store, field, { name, options, scope }));
  useInsertionEffect(() => () => unmountField(store, field), [store, field]);

  const { generation } = snapshot.state;
  useLayoutEffect(() => open(store, handle), [store, handle, name, generation]);

  return { field, snapshot, controlRef, inputRef };
}

function createHandle(store: FormStore): FieldHandle {
  const field: FieldRecord = { name: "", renderedName: "", options: {}, scope: {}, moveCount: 0 };
  const handle: FieldHandle = {
    field,
    // React calls this in a passive effect, and the result in that effect's cleanup.
    subscribe(listener) {
      field.listener = listener;
      connect(store);
      if (handle.repeatEarlyInput) queueMicrotask(handle.repeatEarlyInput);
      handle.repeatEarlyInput = undefined;
      return () => {
        field.listener = undefined;
        releaseField(store, field);
      };
    },
    controlRef(element) {
      field.element = element as HTMLInputElement | null;
    },
    inputRef(element) {
      field.element = element as HTMLInputElement | null;
      field.holdsValue = true;
      if (field.isOpen) showValue(field, getValue(store, field.name));
    },
  };
  return handle;
}

function open(store: FormStore, handle: FieldHandle): () => void {
  if (handle.serverSnapshot) handle.repeatEarlyInput = keepEarlyInput(store, handle.field);
  handle.serverSnapshot = undefined;
  return openField(store, handle.field);
}

function getSnapshot(
  store: FormStore,
  handle: FieldHandle,
  request: SnapshotRequest,
): FieldSnapshot {
  // React asks several times for each render.
  if (handle.revision !== store.revision || handle.snapshot?.name !== request.name) {
    handle.snapshot = takeFieldSnapshot(store, handle.field, request, handle.snapshot);
    handle.revision = store.revision;
  }
  return handle.snapshot;
}

function getServerSnapshot(
  store: FormStore,
  handle: FieldHandle,
  request: SnapshotRequest,
): FieldSnapshot {
  handle.serverSnapshot ??= readAsServer(store, () =>
    takeFieldSnapshot(store, handle.field, request),
  );
  // If nothing has changed since the server's HTML, the field need not render again.
  handle.snapshot ??= handle.serverSnapshot;
  return handle.serverSnapshot;
}
