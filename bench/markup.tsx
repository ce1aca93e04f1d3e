import { useId, type ComponentProps, type ReactElement } from "react";

import { cn } from "@/lib/utils";
import { Input } from "@/registry/formwork/components/form/controls/input";
import { Label } from "@/registry/formwork/components/form/controls/label";

/** What `TextField` renders, for the contestants that wire it by hand. */
export function Row({
  label,
  error,
  ...props
}: ComponentProps<"input"> & { label: string; error?: string }): ReactElement {
  const id = useId();
  return (
    <div
      data-slot="field"
      data-invalid={!!error || undefined}
      className={cn("relative grid min-w-0 grid-cols-1 content-start gap-2")}
    >
      <Label id={`${id}-label`} htmlFor={id} className="w-fit">
        {label}
        <span
          aria-hidden
          data-mark="*"
          className="ms-0.5 text-destructive after:content-[attr(data-mark)]"
        />
      </Label>
      <Input
        type="text"
        {...props}
        id={id}
        aria-required
        aria-invalid={!!error || undefined}
        aria-describedby={`${id}-notes`}
      />
      <div
        id={`${id}-notes`}
        className="-col-end-1 grid gap-1 text-sm wrap-anywhere text-muted-foreground empty:hidden"
      >
        {error && <p className="text-destructive">{error}</p>}
      </div>
    </div>
  );
}

/** What `Form` renders. */
export function Frame({ children, ...props }: ComponentProps<"form">): ReactElement {
  return (
    <form noValidate className="relative grid grid-cols-1 gap-5" {...props}>
      <div className="contents">{children}</div>
    </form>
  );
}
