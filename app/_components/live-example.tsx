"use client";

import { lazy, useMemo, type ComponentType, type ReactElement } from "react";

import { FormWatcher } from "@/app/_lib/watched-form";
import { cn } from "@/lib/utils";

import { Inspector, useReadout } from "./inspector";

type Example = ComponentType<{ onSubmit: (data: unknown) => void }>;

const modules = import.meta.glob("../../registry/formwork/examples/*.tsx") as Record<
  string,
  () => Promise<{ default: Example }>
>;
// With no Suspense boundary, the server's HTML holds the form, which then works without JavaScript.
const examples = Object.fromEntries(
  Object.entries(modules).map(([file, load]) => [/([^/]+)\.tsx$/.exec(file)![1], lazy(load)]),
);

interface LiveExampleProps {
  name: string;
  props?: object;
  /** The example has the whole width, with the readout under it. */
  isWide?: boolean;
}

/** An example, beside its form's values, changed fields and submitted output. */
export function LiveExample({ name, props, isWide }: LiveExampleProps): ReactElement {
  const { readout, watch, onSubmit } = useReadout();
  // The readout changes on every key, and must not render the example again.
  const example = useMemo(() => {
    const Example = examples[name];
    return <Example onSubmit={onSubmit} {...props} />;
  }, [name, props, onSubmit]);

  return (
    <div className="@container grid">
      <div
        className={cn(
          "grid grid-cols-1",
          !isWide && "@lg:grid-cols-[minmax(0,1fr)_13rem] @2xl:grid-cols-[minmax(0,1fr)_15rem]",
        )}
      >
        <div
          data-example
          className={cn("mx-auto w-full min-w-0 p-4 text-base sm:p-7", !isWide && "max-w-2xl")}
        >
          <FormWatcher value={watch}>{example}</FormWatcher>
        </div>
        <Inspector
          readout={readout}
          className={cn(
            "border-t",
            isWide ? "@lg:*:auto-cols-fr @lg:*:grid-flow-col" : "@lg:border-s @lg:border-t-0",
          )}
        />
      </div>
    </div>
  );
}
