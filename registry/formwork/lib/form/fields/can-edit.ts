import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";

/** Whether the user may change a field now. A disabled fieldset stops clicks, but not pointer events. */
export function canEdit({ id, readOnly }: FieldApi): boolean {
  return !readOnly && !document.getElementById(id)?.matches(":disabled");
}
