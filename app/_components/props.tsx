import Link from "next/link";
import type { ReactElement } from "react";

import { getProps } from "@/app/_lib/reference";

/** The members of an exported type, from its declaration and JSDoc. */
export function Props({ file, type }: { file: string; type: string }): ReactElement {
  const props = getProps(file, type);
  const layoutNames = props.filter((prop) => prop.isLayout).map((prop) => prop.name);

  return (
    <dl data-props className="not-prose my-5 divide-y rounded-xl border text-sm">
      {props
        .filter((prop) => !prop.isLayout)
        .map(({ name, type, required, description }) => (
          <div
            key={name}
            className="grid gap-x-4 gap-y-1 px-4 py-3 wrap-anywhere sm:grid-cols-[11rem_1fr]"
          >
            <dt className="row-span-2 max-sm:row-span-1">
              <code className="text-[0.8125rem] font-semibold">{name}</code>{" "}
              {required && (
                <span className="text-brand ms-1 text-xs whitespace-nowrap">required</span>
              )}
            </dt>
            <dd>
              <code className="text-fd-muted-foreground text-[0.8125rem]">{type}</code>
            </dd>
            <dd>
              {description.split("`").map((part, index) =>
                index % 2 ? (
                  <code key={index} className="rounded bg-muted px-1 py-0.5 text-xs">
                    {part}
                  </code>
                ) : (
                  part
                ),
              )}
            </dd>
          </div>
        ))}
      {layoutNames.length > 0 && (
        <div className="grid gap-x-4 gap-y-1 px-4 py-3 sm:grid-cols-[11rem_1fr]">
          <dt>
            <Link href="/docs/layout#props" className="font-semibold underline underline-offset-4">
              Layout props
            </Link>
          </dt>
          <dd>
            <code className="text-[0.8125rem]">{layoutNames.join(", ")}</code>
          </dd>
        </div>
      )}
    </dl>
  );
}
