"use client";

import type { ComponentProps, ReactElement } from "react";

import { Icon } from "@/registry/formwork/components/form/controls/icon";
import { useHydrated } from "@/registry/formwork/lib/form/engine/use-form";
import { listCountries } from "@/registry/formwork/lib/form/fields/phone-numbers";

/** Shows a country's code, and opens the browser's own list of every country's name. */
export function CountrySelect({
  locale,
  value,
  readOnly,
  ...props
}: ComponentProps<"select"> & { locale: string; value: string; readOnly?: boolean }): ReactElement {
  // The server's and the browser's Intl name and sort some countries differently.
  const countries = useHydrated() ? listCountries(locale) : [{ code: value, label: value }];

  return (
    <label
      data-slot="country-select"
      className="cn-input cn-input-radius cn-input-height cn-select-padding cn-input-text has-focus-visible:cn-focus relative flex shrink-0 items-center gap-1 has-focus-visible:outline-hidden has-[select:disabled]:opacity-50 noscript:hidden"
    >
      <span aria-hidden translate="no" className="min-w-[1.5em]">
        {value}
      </span>
      <Icon d="M6 9l6 6 6-6" className="text-muted-foreground" />
      <select
        value={value}
        autoComplete="off"
        aria-readonly={readOnly || undefined}
        className="absolute inset-0 size-full appearance-none opacity-0 *:bg-popover *:text-popover-foreground"
        {...props}
      >
        {countries.map(({ code, label }) => (
          <option key={code} value={code} disabled={readOnly && code !== value}>
            {label}
          </option>
        ))}
      </select>
    </label>
  );
}
