import { get, type UseFormRegisterReturn } from "react-hook-form";

import { openGroups } from "@/registry/formwork/lib/form/core/closed-groups";
import { write } from "@/registry/formwork/lib/form/core/connection";
import { refreshDirtyState } from "@/registry/formwork/lib/form/core/dirty-state";
import { findField } from "@/registry/formwork/lib/form/core/field-rules";
import {
  getValue,
  type FieldRecord,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";

// A field speaks to react-hook-form as a `register`ed input does, so that modes, dirty and touched
// marks, `setFocus` and native validation all work as they do there.

/** Registers a name with react-hook-form. */
export function registerName(store: FormStore, name: string): UseFormRegisterReturn {
  return store.form.register(name, {
    // A disabled field keeps its value, so that `onSubmit` gets all that the schema promises.
    disabled: false,
    // Only a plain `useForm` with no resolver calls this.
    validate() {
      const field = findField(store, name);
      return (field?.name === name && store.inputErrors.get(field)) || true;
    },
  });
}

/** Registers a field, with an adapter in place of its control. */
export function registerField(store: FormStore, field: FieldRecord): void {
  const { blank, parse, group, validate } = field.options;
  openGroups(store, field.name);
  if (group) {
    // react-hook-form takes a registered name for one value, and stops marking the fields inside it.
    if (validate) registerName(store, field.name);
    return;
  }
  // It would write raw values into the control itself, which may show formatted text.
  const refAdapter = {
    type: "custom",
    value: blank ?? (field.holdsValue && !parse ? "" : undefined),
    focus() {
      if (store.focusRequest) store.focusRequest.isWanted = true;
      else field.element?.focus();
    },
    select: () => field.element?.select?.(),
    setCustomValidity: (message: string) => field.element?.setCustomValidity?.(message),
    reportValidity: () => field.element?.reportValidity?.(),
  };
  registerName(store, field.name).ref(refAdapter);
}

/** Sets a field's value, as an edit by the user. */
export function editField(store: FormStore, field: FieldRecord, given: unknown): void {
  // A box that is ticked and unticked again is back where it started, so not dirty.
  const isBack =
    given === field.options.blank && get(store.state.defaultValues, field.name) === null;
  const change = { name: field.name, value: isBack ? null : given, field };

  function apply(value: unknown): void {
    const { name } = field;
    const changeCount = store.changeCount + 1;
    field.editedAt = store.resetCount;
    openGroups(store, name);
    write(store, { name, cause: "input" }, async () => {
      await registerName(store, name).onChange({ type: "change", target: { name, value } });
      // Once it has validated, react-hook-form reports how dirty the form was before it did.
      if (store.changeCount > changeCount) refreshDirtyState(store);
    });
  }
  if (store.intercept) store.intercept(change, apply);
  else apply(change.value);
}

/** Marks a field as visited. */
export function blurField(store: FormStore, { name, isOpen }: FieldRecord): void {
  const value = getValue(store, name);
  if (isOpen) void registerName(store, name).onBlur({ type: "blur", target: { name, value } });
}
