import type { ReactElement } from "react";

import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { defaultLocale } from "@/registry/formwork/lib/form/messages";

interface PlainNumbersProps {
  field: FieldApi;
  /** The field's options, if it has any. It then posts numbers only if one of them is a number. */
  choices?: { value: unknown }[];
}

/** Tells a server that a field posts numbers as JavaScript writes them: "1.125" is not 1125. */
export function PlainNumbers({ field, choices }: PlainNumbersProps): ReactElement | null {
  const postsNumbers = choices?.some(({ value }) => typeof value === "number") ?? true;
  if (!postsNumbers || field.locale === defaultLocale) return null;
  return (
    <input type="hidden" name={`$number:${field.name}`} value={JSON.stringify([defaultLocale])} />
  );
}
