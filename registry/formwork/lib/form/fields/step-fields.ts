import {
  findField,
  focusFirst,
  getErrors,
  inPageOrder,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import { isWithin } from "@/registry/formwork/lib/form/engine/values";

/** What a `Step` says about itself. */
export interface StepEntry {
  id: string;
  title: string;
  /** Its `when` is false. */
  skipped: boolean;
  /** Missing until it has mounted. */
  element?: HTMLElement;
}

/** A name that a step owns. */
interface StepField {
  name: string;
  /** The values inside it have fields of their own, which may be in other steps. */
  group?: boolean;
  control?: HTMLElement | null;
}

/** The fields that show in a step, and the inputs that `register` has named in it. */
export function fieldsOf(store: FormStore, { id, element }: StepEntry): StepField[] {
  const fields: StepField[] = [];
  for (const named of store.fields.values()) {
    for (const field of named) {
      if (field.scope.section !== id || !field.isOpen || field.isHidden) continue;
      fields.push({ name: field.name, group: field.options.group, control: field.element });
    }
  }
  const inputs = element?.querySelectorAll<HTMLInputElement>(
    ":is(input, select, textarea)[name]:not([type=hidden], :disabled)",
  );
  for (const control of inputs ?? [])
    if (!findField(store, control.name)?.isOpen) fields.push({ name: control.name, control });
  return fields;
}

/** The first step that shows one of `names`. A group without a field is where its fields are. */
export function stepOf(
  store: FormStore,
  steps: StepEntry[],
  names: string[],
): StepEntry | undefined {
  const shown = names.filter(Boolean).map((name) => findField(store, name)?.name ?? name);
  return steps.find((step) =>
    fieldsOf(store, step).some((field) => shown.some((name) => isWithin(field.name, name))),
  );
}

function focusFirstField(fields: StepField[]): boolean {
  return focusFirst(fields.flatMap(({ control }) => control ?? []).sort(inPageOrder));
}

/** Focuses a step's field, or else its heading. */
export function focusIn(store: FormStore, step: StepEntry, name?: string): void {
  const fields = fieldsOf(store, step).filter((field) => name && isWithin(field.name, name));
  if (!focusFirstField(fields)) focusFirst([step.element!.querySelector("[data-slot=step-title]")]);
}

/** Focuses a step's first invalid control. An error that has none is brought into view. */
export function focusErrors(store: FormStore, step: StepEntry): void {
  const wrong = getErrors(store).map(({ name }) => findField(store, name)?.name ?? name);
  const fields = fieldsOf(store, step).filter(({ name }) => wrong.includes(name));
  if (focusFirstField(fields)) return;
  const form = step.element!.closest("form")!;
  if (!focusFirst([form.querySelector<HTMLElement>("[data-slot=error-summary]")]))
    form.querySelector("[data-slot=form-alert]")?.scrollIntoView?.({ block: "nearest" });
}
