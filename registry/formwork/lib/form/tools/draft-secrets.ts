import type { FormStore } from "@/registry/formwork/lib/form/core/store";
import { isWithin } from "@/registry/formwork/lib/form/shared/names";
import { isSecretName } from "@/registry/formwork/lib/form/shared/secret-names";

const secretTokens = /(^|\s)(cc-\S+|one-time-code|\S+-password)(\s|$)/i;

/** True for 14 to 19 digits that start as a card's do and pass the Luhn check. */
function isCardNumber(text: string): boolean {
  const digits = text.replace(/[\s-]/g, "");
  if (!/^[2-6]\d{13,18}$/.test(digits)) return false;
  const terms = [...digits].reverse().map((digit, index) => +digit * (index % 2 ? 2 : 1));
  return terms.reduce((sum, term) => sum + (term > 9 ? term - 9 : term), 0) % 10 === 0;
}

function isSecretControl(control: Element | null | undefined): boolean {
  if (control?.getAttribute("type") === "password") return true;
  return secretTokens.test(control?.getAttribute("autocomplete") ?? "");
}

// Rows move, so what is secret in one row is secret in all.
const anyRow = (name: string): string => name.replace(/\.\d+(?=\.|$)/g, ".*");

// Remembered, because a value outlives its control, and a password that is shown has type "text".
const seen = new WeakMap<FormStore, Set<string>>();

/** Notes which of the controls on the page are secret: those with one name, or all for "". */
export function noteSecrets(store: FormStore, name = ""): void {
  const names = seen.get(store) ?? new Set();
  seen.set(store, names);
  for (const at of name ? [name] : store.fields.keys()) {
    for (const { options, element } of store.fields.get(at) ?? []) {
      if (options.secret || isSecretControl(element)) names.add(anyRow(at));
    }
  }
  // The store does not know the controls of `register` and `Controller`.
  if (store.fields.has(name)) return;
  for (const control of document.querySelectorAll("[name]:is([type=password], [autocomplete])")) {
    if (isSecretControl(control)) names.add(anyRow(control.getAttribute("name")!));
  }
}

/** True for a value that must never be stored. `exclude` adds names, with `*` for any row. */
export function isSecret(
  store: FormStore,
  exclude: readonly string[],
  name: string,
  value: unknown,
): boolean {
  const listed = [...exclude, ...(seen.get(store) ?? [])];
  if (listed.some((other) => other && isWithin(anyRow(name), anyRow(other)))) return true;
  const isText =
    typeof value === "string" || typeof value === "number" || typeof value === "bigint";
  return isText && (isSecretName(name) || isCardNumber(`${value}`));
}
