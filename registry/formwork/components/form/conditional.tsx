"use client";

import type { ReactElement, ReactNode } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { FieldScope } from "@/registry/formwork/lib/form/engine/use-field";
import { useCondition } from "@/registry/formwork/lib/form/fields/conditions";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** The props of `Conditional`. */
export interface ConditionalProps<Values extends FieldValues> {
  /** The result of `useZodForm`. */
  form: FormLike<Values>;
  /** Says, from the form's values, whether the children show. Hidden fields are blank in them. */
  when: (values: NoInfer<Values>) => unknown;
  /** Whether what was typed returns when the fields show again. Default: true. */
  preserve?: boolean;
  /** Classes for a box around the children. Without any, they join the layout around them. */
  className?: string;
  /** Fields, and anything else. */
  children: ReactNode;
}

/** Shows its children while `when` holds. Hidden fields are validated and submitted as blank. */
export function Conditional<Values extends FieldValues>({
  form,
  when,
  preserve = true,
  className,
  children,
}: ConditionalProps<Values>): ReactElement {
  const scope = useCondition(form, { when, preserve });
  const { hidden } = scope;

  return (
    // The fields stay mounted, which is how the form knows them. Disabled, they post nothing.
    <fieldset
      data-slot="conditional"
      data-condition={scope.id}
      role="none"
      hidden={hidden}
      disabled={hidden}
      className={cn("min-w-0", className ?? "contents", hidden && "hidden")}
    >
      <FieldScope value={scope}>{children}</FieldScope>
    </fieldset>
  );
}
