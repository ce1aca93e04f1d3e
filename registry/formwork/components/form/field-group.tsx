"use client";

import { useContext, type ComponentProps, type ReactElement } from "react";

import { cn } from "@/lib/utils";
import {
  FieldAction,
  FieldHint,
  FieldMarkers,
  FieldNotes,
  FieldTitle,
  type FieldFrameProps,
} from "@/registry/formwork/components/form/field";
import { OrientationContext } from "@/registry/formwork/components/form/field-layout";

/** The props of `FieldGroup`, beside those of a `<fieldset>`. */
export interface FieldGroupProps
  extends
    Omit<FieldFrameProps, "inline" | "note" | "onClick">,
    Omit<ComponentProps<"fieldset">, "children"> {
  /** Leaves the errors out of the notes, for a group that shows them by the control concerned. */
  hideErrors?: boolean;
}

/** `Field` for several controls that share one label: a fieldset with a legend. */
export function FieldGroup({
  field,
  label,
  hideLabel,
  labelAction,
  description,
  descriptionPosition,
  orientation,
  hideErrors,
  className,
  children,
  ...props
}: FieldGroupProps): ReactElement {
  const formOrientation = useContext(OrientationContext);
  const isHorizontal = (orientation ?? formOrientation) === "horizontal" && !!label;
  const hint = descriptionPosition === "above" && description;
  const { id } = field;

  return (
    <>
      {/* A disabled fieldset posts nothing that is inside it. */}
      {props.disabled && <FieldMarkers field={field} />}
      <fieldset
        data-slot="field"
        data-invalid={field.errors.length > 0 || undefined}
        // The action is in the legend, and is no part of the name.
        aria-labelledby={label && (labelAction || isHorizontal) ? `${id}-label` : undefined}
        aria-describedby={hint ? `${id}-hint ${id}-notes` : `${id}-notes`}
        className={cn(
          "relative min-w-0",
          // Forced colours take the red away.
          field.errors.length > 0 &&
            "forced-colors:**:aria-invalid:not-focus:outline-2 forced-colors:**:aria-invalid:not-focus:outline-offset-1 forced-colors:**:aria-invalid:not-focus:outline-dashed",
          isHorizontal
            ? "flex flex-wrap items-start gap-x-4"
            : "cn-field-gap grid grid-cols-1 content-start",
          className,
        )}
        {...props}
      >
        {(label || labelAction) && (
          // Only a legend with no box of its own takes part in its fieldset's layout in every browser.
          <legend className={cn(isHorizontal ? "contents" : "flex w-full")}>
            <span
              className={cn(
                "flex min-w-0 grow basis-1/3 items-center gap-x-4",
                (labelAction || !hideLabel) && "cn-heading-gap",
              )}
            >
              <span id={`${id}-label`} className={cn("cn-label", hideLabel && "sr-only")}>
                {label && <FieldTitle field={field}>{label}</FieldTitle>}
              </span>
              {labelAction && <FieldAction>{labelAction}</FieldAction>}
            </span>
          </legend>
        )}
        <div
          className={cn(
            isHorizontal ? "cn-field-gap grid min-w-0 grow-999 basis-64 grid-cols-1" : "contents",
          )}
        >
          {hint && <FieldHint field={field}>{hint}</FieldHint>}
          {/* A group may have no room for a column of labels. */}
          <OrientationContext value="vertical">{children}</OrientationContext>
          {!props.disabled && <FieldMarkers field={field} />}
          <FieldNotes
            field={hideErrors ? { ...field, errors: [] } : field}
            description={!hint && description}
          />
        </div>
      </fieldset>
    </>
  );
}
