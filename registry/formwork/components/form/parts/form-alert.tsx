"use client";

import { useRef, type ReactElement } from "react";

import { cn } from "@/lib/utils";
import { useAlert } from "@/registry/formwork/lib/form/core/use-problems";

/** Announces a failed submit once, and shows the errors that no field does. */
export function FormAlert(): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  const { id, count, messages } = useAlert(ref);

  return (
    <div
      ref={ref}
      data-slot="form-alert"
      className={cn("col-span-full", messages.length === 0 && "sr-only")}
    >
      {(count || messages.length > 0) && (
        <div
          key={id}
          role="alert"
          className="cn-panel-radius cn-text grid gap-1 border border-destructive/50 px-4 py-3 wrap-anywhere text-destructive"
        >
          {count && <p className="sr-only">{count}</p>}
          {messages.map((message, index) => (
            <p key={index}>{message}</p>
          ))}
        </div>
      )}
    </div>
  );
}
