import type { ReactElement, ReactNode } from "react";

/** What an option shows beside its label. */
export interface OptionExtras {
  /** Shows before the label. */
  icon?: ReactNode;
  /** A line under the label. */
  description?: ReactNode;
}

/** An option's label, with its icon and its description. Give the option `aria-describedby={descriptionId}`. */
export function OptionContent({
  icon,
  description,
  descriptionId,
  children,
}: OptionExtras & { descriptionId?: string; children: ReactNode }): ReactElement {
  return (
    <span className="flex min-w-0 grow items-start gap-2">
      {icon && (
        <span aria-hidden className="flex h-lh shrink-0 items-center *:[svg]:size-4">
          {icon}
        </span>
      )}
      <span className="grid min-w-0 gap-0.5 wrap-anywhere">
        {children}
        {/* Hidden, it is no part of the option's name, and is still read out as its description. */}
        {description && (
          <span
            id={descriptionId}
            aria-hidden
            className="font-normal text-muted-foreground in-data-highlighted:text-inherit"
          >
            {description}
          </span>
        )}
      </span>
    </span>
  );
}
