import { fieldFor, type FormStore } from "@/registry/formwork/lib/form/core/store";
import { inPageOrder } from "@/registry/formwork/lib/form/core/focus";
import { isWithin } from "@/registry/formwork/lib/form/shared/values";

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
export interface StepField {
  name: string;
  /** The values inside it have fields of their own, which may be in other steps. */
  group?: boolean;
  control?: HTMLElement | null;
}

/** The fields that show in a step, and the inputs that `register` has named in it. */
export function fieldsOf(store: FormStore, { id, element }: StepEntry): StepField[] {
  const fields: StepField[] = [];
  for (const named of store.fields.values()) {
    for (const { name, scope, options, element: control } of named)
      if (scope.section === id && !scope.hidden)
        fields.push({ name, group: options.group, control });
  }
  const inputs = element?.querySelectorAll<HTMLInputElement>(
    ":is(input, select, textarea)[name]:not([type=hidden], :disabled)",
  );
  for (const control of inputs ?? [])
    if (!fieldFor(store, control.name)) fields.push({ name: control.name, control });
  return fields;
}

/** The first step that shows one of `names`. A group without a field is where its fields are. */
export function stepOf(
  store: FormStore,
  steps: StepEntry[],
  names: string[],
): StepEntry | undefined {
  const shown = names.filter(Boolean).map((name) => fieldFor(store, name)?.name ?? name);
  return steps.find((step) =>
    fieldsOf(store, step).some((field) => shown.some((name) => isWithin(field.name, name))),
  );
}

/** Focuses the first of some controls that will take it, and says whether one did. */
function focusFirst(controls: StepField["control"][]): boolean {
  return controls
    .filter((control) => !!control)
    .sort(inPageOrder)
    .some((control) => (control.focus(), control.contains(document.activeElement)));
}

/** Focuses a step's field, or else its heading. */
export function focusIn(store: FormStore, step: StepEntry, name?: string): void {
  const fields = fieldsOf(store, step).filter((field) => name && isWithin(field.name, name));
  if (!focusFirst(fields.map(({ control }) => control)))
    step.element!.querySelector<HTMLElement>("[data-slot=step-title]")?.focus();
}

/** Focuses a step's first invalid control. An error that has none is brought into view. */
export function focusErrors(store: FormStore, step: StepEntry): void {
  const wrong = store.errors().map(({ name }) => fieldFor(store, name)?.name ?? name);
  const fields = fieldsOf(store, step).filter(({ name }) => wrong.includes(name));
  if (focusFirst(fields.map(({ control }) => control))) return;
  const form = step.element!.closest("form")!;
  if (!focusFirst([form.querySelector<HTMLElement>("[data-slot=error-summary]")]))
    form.querySelector("[data-slot=form-alert]")?.scrollIntoView?.({ block: "nearest" });
}
