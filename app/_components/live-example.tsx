"use client";

import { lazy, useMemo, type ComponentType, type ReactElement } from "react";

import { FormWatcher } from "@/app/_lib/watched-form";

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

/** An example, beside its form's values, changed fields and submitted output. */
export function LiveExample({ name, props }: { name: string; props?: object }): ReactElement {
  const { readout, watch, onSubmit } = useReadout();
  // The readout changes on every key, and must not render the example again.
  const example = useMemo(() => {
    const Example = examples[name];
    return <Example onSubmit={onSubmit} {...props} />;
  }, [name, props, onSubmit]);

  return (
    <div className="@container grid">
      <div className="grid grid-cols-1 @lg:grid-cols-[minmax(0,1fr)_13rem] @2xl:grid-cols-[minmax(0,1fr)_15rem]">
        <div data-example className="mx-auto w-full max-w-2xl min-w-0 p-4 text-base sm:p-7">
          <FormWatcher value={watch}>{example}</FormWatcher>
        </div>
        <Inspector readout={readout} className="border-t @lg:border-s @lg:border-t-0" />
      </div>
    </div>
  );
}
