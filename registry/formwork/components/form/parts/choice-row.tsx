"use client";

import { useId, type ComponentProps, type ComponentType, type ReactElement } from "react";

import { cn } from "@/lib/utils";
import { OptionContent } from "@/registry/formwork/components/form/controls/option";
import type { ChoiceInputProps } from "@/registry/formwork/components/form/parts/choice-group";

interface ChoiceRowProps extends ChoiceInputProps {
  control: ComponentType<ComponentProps<"input">>;
}

/** One choice of a radio or checkbox group: its control, with the label after it. */
export function ChoiceRow({
  choice,
  control: Control,
  isCard,
  children,
  ...input
}: ChoiceRowProps): ReactElement {
  const { label, icon, description } = choice;
  const descriptionId = useId();
  const describedBy = [description && descriptionId, input["aria-describedby"]].filter(Boolean);

  return (
    <label
      data-slot="choice"
      className={cn(
        "cn-text cn-inline-gap flex items-start",
        isCard
          ? "cn-panel-radius border p-3 has-checked:border-primary/40 has-checked:bg-primary/2 has-aria-invalid:border-destructive"
          : "w-fit",
      )}
    >
      <span className="peer flex h-lh items-center">
        <Control {...input} aria-describedby={describedBy.join(" ") || undefined} />
      </span>
      <span className={cn("peer-has-disabled:opacity-50", isCard && "font-medium")}>
        <OptionContent icon={icon} description={description} descriptionId={descriptionId}>
          <span>{label}</span>
        </OptionContent>
      </span>
      {children}
    </label>
  );
}
