"use client";

import type { ReactElement } from "react";

import { Button } from "@/registry/formwork/components/form/controls/button";
import type { FieldApi } from "@/registry/formwork/components/form/field";

const messages = { clearChoice: "Clear" };

/** Empties a control that has no way of its own to go back to blank. */
export function ClearButton({
  field,
  onClear,
}: {
  field: FieldApi;
  onClear: () => void;
}): ReactElement {
  return (
    <Button
      variant="ghost"
      disabled={field.disabled}
      aria-describedby={`${field.id}-label`}
      className="-ms-2 min-h-6 w-fit px-2 py-0 font-normal text-muted-foreground underline underline-offset-4"
      onClick={() => {
        // The button is about to go.
        document.getElementById(field.id)?.focus();
        onClear();
      }}
    >
      {field.words(messages).clearChoice}
    </Button>
  );
}
