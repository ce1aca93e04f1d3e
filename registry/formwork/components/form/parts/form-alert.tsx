"use client";

import { useRef, type ReactElement } from "react";

import { cn } from "@/lib/utils";
import { useAnnouncements } from "@/registry/formwork/lib/form/core/use-announcements";
import { useAlert } from "@/registry/formwork/lib/form/core/use-problems";

/** Announces what happens in a form, and shows the errors that no field does. */
export function FormAlert(): ReactElement {
  const ref = useRef<HTMLDivElement>(null);
  const region = useRef<HTMLDivElement>(null);
  const { id, spoken, messages } = useAlert(ref);
  useAnnouncements(region);

  return (
    <div
      ref={ref}
      data-slot="form-alert"
      className={cn("col-span-full", messages.length === 0 && "sr-only")}
    >
      {(spoken || messages.length > 0) && (
        <div
          key={id}
          role="alert"
          className="cn-panel-radius cn-text grid gap-1 border border-destructive/50 px-4 py-3 wrap-anywhere text-destructive"
        >
          {spoken && <p className="sr-only">{spoken}</p>}
          {messages.map((message, index) => (
            <p key={index}>{message}</p>
          ))}
        </div>
      )}
      <div ref={region} data-slot="form-announcements" aria-live="polite" className="sr-only" />
    </div>
  );
}
