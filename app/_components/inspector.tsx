"use client";

import { useCallback, useState, type ReactElement } from "react";

import { printValue } from "@/app/_lib/print-value";
import { cn } from "@/lib/utils";
import { getChangedFields } from "@/registry/formwork/lib/form-utils";
import type { FormStore } from "@/registry/formwork/lib/form/engine/store";

/** What there is to show of a form, as text. */
interface Readout {
  values?: string;
  changed?: string;
  submitted?: string;
}

interface ReadoutApi {
  readout: Readout;
  /** Follows a form, until the result is called. */
  watch: (store: FormStore) => () => void;
  /** Records what was submitted. */
  onSubmit: (data: unknown) => void;
}

/** Keeps a readout of the form that last changed. */
export function useReadout(): ReadoutApi {
  const [readout, setReadout] = useState<Readout>({});

  const watch = useCallback((store: FormStore) => {
    const read = (): void => {
      const current = store.form.getValues();
      const start = store.state.defaultValues ?? {};
      const values = printValue(current);
      const changed = printValue(getChangedFields(start, current));
      setReadout((last) =>
        last.values === values && last.changed === changed ? last : { ...last, values, changed },
      );
    };
    read();
    // A form may speak while React renders one of its fields, when no other state can be set.
    return store.subscribe(() => queueMicrotask(read));
  }, []);

  const onSubmit = useCallback((data: unknown) => {
    const submitted = printValue(data);
    setReadout((last) => ({ ...last, submitted }));
  }, []);

  return { readout, watch, onSubmit };
}

/** Shows a readout. An example with no form has only its output. */
export function Inspector({
  readout,
  className,
}: {
  readout: Readout;
  className?: string;
}): ReactElement {
  const { values, changed, submitted } = readout;

  return (
    <div dir="ltr" className={cn("bg-surface", className)}>
      <dl className="grid content-start gap-4 p-4">
        {values && <Entry name="Values" text={values} />}
        {changed && <Entry name="Changed" text={changed} />}
        <Entry name="Submitted" text={submitted} />
      </dl>
    </div>
  );
}

function Entry({ name, text }: { name: string; text?: string }): ReactElement {
  return (
    <div className="min-w-0">
      <dt className="text-fd-muted-foreground mb-1.5 text-xs font-medium">{name}</dt>
      <dd data-readout={name.toLowerCase()} className="text-xs/5">
        {text ? (
          <pre
            tabIndex={0}
            className="fd-scroll-container max-h-72 overflow-y-auto wrap-anywhere whitespace-pre-wrap"
          >
            {text}
          </pre>
        ) : (
          <span className="text-fd-muted-foreground italic">Nothing yet</span>
        )}
      </dd>
    </div>
  );
}
