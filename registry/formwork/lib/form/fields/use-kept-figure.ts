"use client";

import { useEffect, useRef } from "react";
import { get } from "react-hook-form";

import { getValue, type FormStore } from "@/registry/formwork/lib/form/engine/store";
import type { FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { useLatest } from "@/registry/formwork/lib/form/engine/use-form";
import { overlaps } from "@/registry/formwork/lib/form/engine/values";
import type { MoneyNotation } from "@/registry/formwork/lib/form/formats/numbers";

// 1200 is ¥1,200 and also $12.00. Someone who changes the currency means the figure that they see, so
// the amount follows. But a record that arrives with another currency has its amount in that already.

/** What the person has done since the amount last came from elsewhere. */
interface Edits {
  /** The amount that they typed. */
  amount?: unknown;
  /** What they last entered in another field, which may be the currency. */
  other?: unknown;
}

/** Keeps an amount's figure when its decimals change, if the person typed it or chose the currency. */
export function useKeptFigure(
  store: FormStore,
  field: FieldApi,
  { currency, decimals }: MoneyNotation,
): void {
  const latest = useLatest(field);
  const edits = useRef<Edits>({});
  const lastDecimals = useRef(decimals);

  useEffect(
    () =>
      store.subscribe((event) => {
        if (event.type !== "change" || event.cause === "rows") return;
        const { name } = latest.current;
        if (event.cause === "input")
          edits.current[event.name === name ? "amount" : "other"] = getValue(store, event.name);
        // A refetch may leave what was typed in place.
        else if (overlaps(event.name, name))
          edits.current = event.cause === "data" ? { amount: edits.current.amount } : {};
      }),
    [store, latest],
  );

  useEffect(() => {
    const shift = decimals - lastDecimals.current;
    lastDecimals.current = decimals;
    if (shift === 0) return;
    // Data that came with this currency is loaded in the form's own effect, which runs after this one.
    queueMicrotask(() => {
      const { name, readOnly, disabled, getValue, onChange } = latest.current;
      const amount = getValue();
      const isTyped = amount === edits.current.amount && amount !== get(store.record.saved, name);
      if (readOnly || disabled || !(isTyped || edits.current.other === currency)) return;
      // Text that is no amount is read again as it stands.
      if (/^-?\d+$/.test(`${amount}`) || Number.isFinite(amount))
        onChange(movePoint(Number(amount), shift));
    });
  }, [store, latest, currency, decimals]);
}

/** Multiplies by a power of ten, without float error. */
function movePoint(amount: number, shift: number): number {
  const [digits, power] = amount.toExponential().split("e");
  return Number(`${digits}e${Number(power) + shift}`);
}
