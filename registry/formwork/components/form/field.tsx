"use client";

import {
  Children,
  useContext,
  type ComponentProps,
  type ElementType,
  type ReactElement,
  type ReactNode,
} from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { Label } from "@/registry/formwork/components/form/controls/label";
import {
  OrientationContext,
  type FieldControlProps,
  type FieldLayoutProps,
} from "@/registry/formwork/components/form/field-layout";
import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { muteWhileFocused } from "@/registry/formwork/lib/form/engine/use-form";
import {
  defaultMessages,
  MIXED_RELEASES_RUN_FORMWORK_UPDATE,
} from "@/registry/formwork/lib/form/messages";
import type { FormLike, PathsOf } from "@/registry/formwork/lib/form/paths";
import { VERSION } from "@/registry/formwork/lib/form/version";

export { useField } from "@/registry/formwork/lib/form/engine/use-field";
export type { FieldApi, FieldOptions } from "@/registry/formwork/lib/form/engine/use-field";

export type { FieldLayoutProps };

/** The props of every field whose value is a `Value`. */
export interface FieldProps<Values extends FieldValues, Value>
  extends FieldLayoutProps, FieldControlProps {
  /** The result of `useZodForm` or `useForm`. */
  form: FormLike<Values>;
  /** The dotted path of the value. Only paths of a fitting type compile. */
  name: NoInfer<PathsOf<Values, Value>>;
}

/** A control's own props, less those that the field sets. */
export type NativeProps<Control extends ElementType> = Omit<
  ComponentProps<Control>,
  | "form"
  | "name"
  | "value"
  | "defaultValue"
  | "checked"
  | "defaultChecked"
  | "children"
  | "disabled"
  | "className"
>;

/** The props of `Field`. */
export interface FieldFrameProps extends FieldLayoutProps, PartProps {
  /** Puts the label after the control, as for a checkbox. */
  inline?: boolean;
  /** What shows under the control, before the errors. Default: the description, unless that is above. */
  note?: ReactNode;
  /** Hears of a click anywhere in the field. */
  onClick?: ComponentProps<"div">["onClick"];
  /** The control. */
  children: ReactNode;
}

/** Lays out a control with its label, description and messages, linked for screen readers. */
export function Field({
  field,
  label,
  hideLabel,
  labelAction,
  description,
  descriptionPosition,
  orientation,
  inline,
  note,
  className,
  onClick,
  children,
}: FieldFrameProps): ReactElement {
  if (field.version !== VERSION) throw new Error(MIXED_RELEASES_RUN_FORMWORK_UPDATE);
  const formOrientation = useContext(OrientationContext);
  const isHorizontal = (orientation ?? formOrientation) === "horizontal";
  const hasColumns = isHorizontal && !inline;
  const hint = descriptionPosition === "above" && description;

  let heading = label && (
    <Label
      id={`${field.id}-label`}
      htmlFor={field.id}
      data-inline={inline || undefined}
      className={cn(hideLabel ? "sr-only" : "w-fit")}
    >
      <FieldTitle field={field}>{label}</FieldTitle>
    </Label>
  );
  if (labelAction || hasColumns) {
    heading = (
      <div
        className={cn(
          "flex min-w-0 items-center gap-x-4",
          hasColumns && "grow basis-1/3",
          hasColumns && label && !hideLabel && "cn-label-offset cn-heading-gap",
        )}
      >
        {heading}
        {labelAction && <FieldAction>{labelAction}</FieldAction>}
      </div>
    );
  }

  const body = (
    <>
      {!inline && hint && <FieldHint field={field}>{hint}</FieldHint>}
      {children}
      {inline && heading}
      {inline && hint && <FieldHint field={field}>{hint}</FieldHint>}
      {!!field.markers?.length && <FieldMarkers field={field} />}
      <FieldNotes field={field} description={note ?? (!hint && description)} />
    </>
  );

  return (
    <div
      data-slot="field"
      data-invalid={field.errors.length > 0 || undefined}
      className={cn(
        "relative min-w-0",
        // Forced colours take the red away.
        field.errors.length > 0 &&
          "forced-colors:**:aria-invalid:not-focus:outline-2 forced-colors:**:aria-invalid:not-focus:outline-offset-1 forced-colors:**:aria-invalid:not-focus:outline-dashed",
        // The control drops under the label when it would be less than 16rem wide.
        hasColumns ? "flex flex-wrap items-start gap-x-4" : "grid content-start",
        !hasColumns && !inline && "cn-field-gap grid-cols-1",
        inline && "cn-inline-gap items-center gap-y-1",
        inline && (!hideLabel || labelAction) && "grid-cols-[auto_1fr]",
        // With nothing beside a box, its notes go under it.
        inline && hideLabel && !labelAction && "justify-items-start",
        // A box has no label before it, and is indented for as long as the other fields have two columns.
        inline && isHorizontal && "ps-[clamp(0px,(100%-25.5rem)*999,100%/3+1rem)]",
        className,
      )}
      onClick={onClick}
    >
      {!inline && heading}
      {hasColumns ? (
        <div className="cn-field-gap grid min-w-0 grow-999 basis-64 grid-cols-1">{body}</div>
      ) : (
        body
      )}
    </div>
  );
}

/** What a field is laid out from. */
export interface PartProps {
  /** The result of `useField`. */
  field: FieldApi;
}

/** A label's text with its mark. They are one element, so that a label with a gap keeps them together. */
export function FieldTitle({ field, children }: PartProps & { children: ReactNode }): ReactElement {
  const { required, requiredMark = "star" } = field;

  return (
    <Text>
      {children}
      {required && requiredMark === "star" && <RequiredMark />}
      {!required && requiredMark === "optional" && (
        <>
          {" "}
          <span className="font-normal text-muted-foreground">
            {field.words(defaultMessages).optional}
          </span>
        </>
      )}
    </Text>
  );
}

/** The star after a required field's label. It is drawn by CSS, so it is no part of the name. */
export function RequiredMark(): ReactElement {
  return (
    <span
      aria-hidden
      data-mark="*"
      className="ms-0.5 text-destructive after:content-[attr(data-mark)]"
    />
  );
}

/** What stands at the end of a label's row. */
export function FieldAction({ children }: { children: ReactNode }): ReactElement {
  return (
    <span
      data-slot="field-action"
      className="cn-text ms-auto flex shrink-0 items-center gap-3 leading-snug"
    >
      {children}
    </span>
  );
}

/** A description that stands above its control. */
export function FieldHint({ field, children }: PartProps & { children: ReactNode }): ReactElement {
  return (
    <div id={`${field.id}-hint`} className="cn-text -col-end-1 wrap-anywhere text-muted-foreground">
      <Text>{children}</Text>
    </div>
  );
}

/** A field's description, errors and warning, which describe its control, and its progress. */
export function FieldNotes({
  field,
  description,
}: PartProps & { description?: ReactNode }): ReactElement {
  const { id, errors, warning, checking } = field;

  return (
    <div
      id={`${id}-notes`}
      className="cn-text -col-end-1 grid gap-1 wrap-anywhere text-muted-foreground empty:hidden"
    >
      {description && (
        <div>
          <Text>{description}</Text>
        </div>
      )}
      {errors.map((error) => (
        <p
          key={error}
          ref={muteWhileFocused}
          data-slot="field-error"
          className="text-destructive forced-colors:border-s-4 forced-colors:ps-2 forced-colors:font-bold"
        >
          {error}
        </p>
      ))}
      {warning && !errors.length && (
        <p key={warning} ref={muteWhileFocused} className="text-amber-700 dark:text-amber-400">
          {warning}
        </p>
      )}
      {/* The form's live region says this, since one that arrives with its text may be silent. */}
      {checking && (
        <p ref={muteWhileFocused} role="status" aria-live="off">
          {field.words(defaultMessages).checking}
        </p>
      )}
    </div>
  );
}

/** The hidden inputs that a field posts beside its control, for a submit without JavaScript. */
export function FieldMarkers({ field }: PartProps): ReactNode {
  return field.markers?.map(([name, value]) => (
    <input key={name} type="hidden" name={name} value={value} />
  ));
}

/**
 * Text that may change. A browser's translator replaces text nodes, and React would go on updating
 * the old ones, so other text gets another element.
 */
export function Text(props: ComponentProps<"span">): ReactElement {
  const texts = Children.toArray(props.children).filter((child) => typeof child !== "object");
  return <span key={texts.join()} {...props} />;
}
