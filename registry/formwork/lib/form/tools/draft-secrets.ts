import {
  isListed,
  isSecretControl,
  isSecretText,
} from "@/registry/formwork/lib/form/engine/protocol";
import type { FormRecord } from "@/registry/formwork/lib/form/engine/store";
import { toColumn } from "@/registry/formwork/lib/form/engine/values";

function isSecretElement(control: Element | null | undefined): boolean {
  return isSecretControl(control?.getAttribute("type"), control?.getAttribute("autocomplete"));
}

/** What a draft knows of a form's secrets. */
export interface Secrets {
  record: FormRecord;
  options: { exclude?: readonly string[]; notSecret?: readonly string[] };
  /** Remembered, because a value outlives its control, and a password that is shown has type "text". */
  secretNames: Set<string>;
}

/** Notes which of the controls on the page are secret: those with one name, or all for "". */
export function noteSecrets({ record: { store }, secretNames: names }: Secrets, name = ""): void {
  // Rows move, so what is secret in one row is secret in all.
  for (const at of name ? [name] : store.fields.keys()) {
    for (const { options, element } of store.fields.get(at) ?? []) {
      if (options.secret || isSecretElement(element)) names.add(toColumn(at));
    }
  }
  // The store does not know the controls of `register` and `Controller`.
  if (store.fields.has(name)) return;
  for (const control of document.querySelectorAll("[name]:is([type=password], [autocomplete])")) {
    if (isSecretElement(control)) names.add(toColumn(control.getAttribute("name")!));
  }
}

/** True for a value that must never be stored. */
export function isSecret({ options, secretNames }: Secrets, name: string, value: unknown): boolean {
  const { exclude = [], notSecret } = options;
  if (isListed(name, [...exclude.map(toColumn), ...secretNames])) return true;
  const isText =
    typeof value === "string" || typeof value === "number" || typeof value === "bigint";
  return isText && isSecretText(name, `${value}`, { notSecret });
}
