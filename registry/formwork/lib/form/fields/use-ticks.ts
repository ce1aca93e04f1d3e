"use client";

import { useState } from "react";

import type { Choice, OptionValue } from "@/registry/formwork/lib/form/fields/options";
import type { ChoicesApi } from "@/registry/formwork/lib/form/fields/use-choices";

/** The choices to show for a list of ticks, and a way to tick or untick one. The list keeps their order. */
export function useTicks(
  api: ChoicesApi,
  onChange?: (values: OptionValue[]) => void,
): { choices: Choice[]; toggle: (choice: Choice) => void } {
  // A loaded value that is not on offer stays in view when it is unticked, so it can come back.
  const [strays, setStrays] = useState<Choice[]>([]);
  const { offered, chosen, find } = api;
  const kept = strays.filter(({ key }) => !find([key]).length);
  const choices = [...api.choices, ...kept];

  function toggle(toggled: Choice): void {
    if (!offered.includes(toggled)) setStrays(choices.slice(offered.length));
    const values = api.choose(choices.filter((one) => chosen.includes(one) !== (one === toggled)));
    onChange?.(values as OptionValue[]);
  }

  return { choices, toggle };
}
