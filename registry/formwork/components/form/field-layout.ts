"use client";

import { createContext, type ReactNode } from "react";

/** Whether a label stands above its control or beside it. */
export type Orientation = "vertical" | "horizontal";

/** What stands around a control. */
export interface FieldLayoutProps {
  /** Names the field, for everyone. */
  label?: ReactNode;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  /** Something for the end of the label's row, such as a link or a tooltip. */
  labelAction?: ReactNode;
  /** A hint that shows under the control and is read out with it. */
  description?: ReactNode;
  /** "above" puts the hint between the label and the control. Default: "below". */
  descriptionPosition?: "above" | "below";
  /** "horizontal" puts the label beside the control, where there is room. Default: the `Form`'s. */
  orientation?: Orientation;
  /** Classes for the element around the label, control and messages. */
  className?: string;
}

/** The props that every field has for its control. */
export interface FieldControlProps {
  /** Classes for the control itself. */
  controlClassName?: string;
  /** Disables the control. Its value is still validated and submitted. */
  disabled?: boolean;
  /** The value is shown, can be focused and is submitted, but cannot be changed. */
  readOnly?: boolean;
  /** Marks the field and refuses a blank, whatever the schema says. `false` only hides the mark. */
  required?: boolean;
}

/** Holds the `orientation` of the `Form` around a field. */
export const OrientationContext = createContext<Orientation>("vertical");

interface LinkedProps extends FieldLayoutProps {
  id: string;
  controlClassName?: string;
  "aria-describedby": string;
}

/** Splits what `controlProps` or `inputProps` gives into the props of `Field` and of the control. */
export function splitLayout<Props extends LinkedProps>({
  label,
  hideLabel,
  labelAction,
  description,
  descriptionPosition,
  orientation,
  className,
  controlClassName,
  ...control
}: Props): [FieldLayoutProps, ControlPart<Props>] {
  // A hint that is above the control is not among the notes under it.
  const hintId = description && descriptionPosition === "above" ? `${control.id}-hint ` : "";
  const describedBy = hintId + control["aria-describedby"];
  return [
    { label, hideLabel, labelAction, description, descriptionPosition, orientation, className },
    { ...control, className: controlClassName, "aria-describedby": describedBy },
  ];
}

type ControlPart<Props> = Omit<Props, keyof FieldLayoutProps | "controlClassName"> & {
  className?: string;
};
