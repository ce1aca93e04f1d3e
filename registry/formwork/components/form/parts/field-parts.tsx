import type { ReactElement, ReactNode } from "react";

import { Text } from "@/registry/formwork/components/form/parts/text";
import { muteWhileFocused } from "@/registry/formwork/lib/form/core/use-announcements";
import type { FieldApi } from "@/registry/formwork/lib/form/core/use-field";
import { defaultMessages } from "@/registry/formwork/lib/form/messages";

/** What a field is laid out from. */
export interface PartProps {
  /** The result of `useField`. */
  field: Omit<FieldApi, "getValue" | "announce">;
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
