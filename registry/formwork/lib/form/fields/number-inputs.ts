"use client";

import {
  useEffect,
  useRef,
  type ClipboardEvent,
  type ComponentProps,
  type KeyboardEvent,
} from "react";
import { get, type FieldValues } from "react-hook-form";

import { isNumberText } from "@/registry/formwork/lib/form/engine/schema";
import {
  getStore,
  getValue,
  getWords,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import { useField, type FieldApi } from "@/registry/formwork/lib/form/engine/use-field";
import { mergeRefs, useLatest } from "@/registry/formwork/lib/form/engine/use-form";
import { getAt, overlaps, remember, toColumn } from "@/registry/formwork/lib/form/engine/values";
import { isComposing, type InputFieldApi } from "@/registry/formwork/lib/form/fields/editing";
import { describeNumberLimit } from "@/registry/formwork/lib/form/fields/schema-rules";
import { limitsOf, stepSizeOf } from "@/registry/formwork/lib/form/formats/limits";
import {
  describeProblem,
  findGroupMarks,
  getDecimalMark,
  getDecimals,
  moneyMessages,
  numberMessages,
  readMoney,
  readNumber,
  writeMoney,
  writeNumber,
  type MoneyNotation,
} from "@/registry/formwork/lib/form/formats/numbers";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

// Numbers and amounts of money, typed as text in the form's locale. The form holds the number while the
// text spells one, and otherwise the text as it is, with an error. Both fields share one input.

/** How a number field shows and steps its value. */
export interface NumberOptions {
  /** How to show the number, as `Intl.NumberFormat` options. It never rounds the value. */
  format?: Intl.NumberFormatOptions;
  /** What the arrow keys add. Default: the schema's `multipleOf`, or 1 (1% for a percentage). */
  step?: number;
}

/** `useField` for a number. */
export function useNumberField<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  { format, step, ...props }: Omit<ComponentProps<"input">, "step"> & NumberOptions,
): InputFieldApi {
  const store = getStore(form);

  /** True for a number as a database or JSON writes it. Such text from the user would be refused. */
  function isStoredText(value: unknown): value is string {
    if (!isNumberText(value)) return false;
    return "value" in readNumber(value, field.locale, format) || isLoaded(store, name, value);
  }

  function parse({ value: text }: HTMLInputElement): number | string | null {
    if (!text.trim()) return null;
    const reading = readNumber(text, field.locale, format);
    return "value" in reading ? reading.value : text;
  }

  function write(value: unknown): string {
    if (isStoredText(value))
      return format ? write(Number(value)) : value.replace(".", getDecimalMark(field.locale));
    if (typeof value !== "number") return `${value ?? ""}`;
    return Number.isNaN(value) ? "" : writeNumber(value, field.locale, format);
  }

  function validate(value: unknown): string | undefined {
    if (typeof value !== "string" || !value || isStoredText(value)) return;
    const reading = readNumber(value, field.locale, format);
    if ("problem" in reading)
      return describeProblem(reading.problem, field.locale, getWords(store, numberMessages));
  }

  const field: FieldApi = useField(form, name, {
    ...props,
    parse,
    format: write,
    validate,
    describeLimit: (limit) => format && describeNumberLimit(field, limit, write),
    watch: false,
  });
  const input = getNumberInputProps(field, props, {
    parse,
    write,
    mark: getDecimalMark(field.locale, format),
    format,
    step: step ?? stepSizeOf(field.schema) ?? (format?.style === "percent" ? 0.01 : 1),
    isWhole: !!field.schema?.format?.includes("int"),
  });
  return { field, input };
}

const loadedColumns = new WeakMap<object, Map<string, Set<unknown>>>();

/** True for a value that a field was loaded with, in any row, since its own may have moved. */
function isLoaded(
  { state: { defaultValues = {} } }: FormStore,
  name: string,
  value: unknown,
): boolean {
  // `resetField` edits the default values in place.
  if (get(defaultValues, name) === value) return true;
  const columns = remember(loadedColumns, defaultValues, () => new Map());
  return remember(
    columns,
    toColumn(name),
    () => new Set(listInAnyRow(defaultValues, name.split("."))),
  ).has(value);
}

function listInAnyRow(value: unknown, [key, ...rest]: string[]): unknown[] {
  if (key === undefined) return [value];
  const parts = Array.isArray(value) ? value : [getAt(value, [key])];
  return parts.flatMap((part) => listInAnyRow(part, rest));
}

/** What a money field's amount is in. */
export interface MoneyOptions {
  /** An ISO 4217 code, such as "EUR". It may be blank until the user has chosen one. */
  currency: string | null | undefined;
  /** How many decimals the smallest unit has. Default: the currency's, by ISO 4217. */
  decimals?: number;
  /** What the arrow keys add, in the smallest unit. Default: the schema's `multipleOf`, or one whole unit. */
  step?: number;
}

// The code in ISO 4217 for none. It is shown as "¤".
const NO_CURRENCY = "XXX";

/** `useField` for an amount in a currency's smallest unit. */
export function useMoneyField<Values extends FieldValues>(
  form: FormLike<Values>,
  name: string,
  options: Omit<ComponentProps<"input">, "step"> & MoneyOptions,
): InputFieldApi & { notation: MoneyNotation } {
  const { currency: code, decimals = getDecimals(code || NO_CURRENCY), step, ...props } = options;
  const currency = code || NO_CURRENCY;
  const store = getStore(form);
  const getNotation = (): MoneyNotation => ({ locale: field.locale, currency, decimals });

  function parse({ value: text }: { value: string }): number | string | null {
    if (!text.trim()) return null;
    const reading = readMoney(text, getNotation());
    if ("value" in reading) return reading.value;
    // Bare digits that were refused as too many dollars would be taken for a loaded number of cents.
    // A space after them tells the two apart, and does not show.
    return isLoadedText(text) ? `${text} ` : text;
  }

  function write(value: unknown): string {
    const amount = isLoadedText(value) ? Number(value) : value;
    if (typeof amount !== "number") return `${amount ?? ""}`;
    return Number.isFinite(amount) ? writeMoney(amount, getNotation()) : "";
  }

  function validate(value: unknown): string | undefined {
    const text = write(value);
    if (!text || Number.isSafeInteger(value)) return undefined;
    const words = getWords(store, { ...numberMessages, ...moneyMessages });
    const reading = readMoney(text, getNotation(), words);
    return "problem" in reading ? reading.problem : undefined;
  }

  const field: FieldApi = useField(form, name, {
    ...props,
    parse,
    format: write,
    validate,
    // Text that was refused may be an amount in the currency that has been chosen since.
    convert: (value) => (typeof value === "string" ? parse({ value: write(value) }) : value),
    describeLimit: (limit) => describeNumberLimit(field, limit, write),
    watch: false,
  });
  useKeptFigure(store, field, getNotation());
  // A screen reader says a placeholder, so one with digits would sound like an amount.
  const sign = code ? write(0).replace(/\p{Nd}(.*\p{Nd})?/u, "") : undefined;
  const inputProps = { placeholder: sign?.trim(), ...props };
  const input = getNumberInputProps(field, inputProps, {
    parse,
    write,
    mark: getDecimalMark(field.locale),
    format: { style: "currency", currency },
    step: step ?? stepSizeOf(field.schema) ?? 10 ** decimals,
    isWhole: decimals === 0,
  });
  return { field, input, notation: getNotation() };
}

/** True for an amount as a database's `bigint` column gives it. */
function isLoadedText(value: unknown): boolean {
  return typeof value === "string" && /^-?\d+$/.test(value) && Number.isSafeInteger(Number(value));
}

/**
 * Keeps an amount's figure when its decimals change: 1200 is ¥1,200 and also $12.00. Someone who typed it
 * or chose the currency means the figure that they see. A record that arrives has its amount right already.
 */
function useKeptFigure(
  store: FormStore,
  field: FieldApi,
  { currency, decimals }: MoneyNotation,
): void {
  const latest = useLatest(field);
  // What the person has entered since the amount last came from elsewhere: here, and last in another
  // field, which may be the currency.
  const entered = useRef<{ amount?: unknown; other?: unknown }>({});
  const lastDecimals = useRef(decimals);

  useEffect(
    () =>
      store.subscribe((event) => {
        if (event.type !== "change" || event.cause === "rows") return;
        const { name } = latest.current;
        if (event.cause === "input")
          entered.current[event.name === name ? "amount" : "other"] = getValue(store, event.name);
        // A refetch may leave what was typed in place.
        else if (overlaps(event.name, name))
          entered.current = event.cause === "data" ? { amount: entered.current.amount } : {};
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
      const isTyped = amount === entered.current.amount && amount !== get(store.record.saved, name);
      if (readOnly || disabled || !(isTyped || entered.current.other === currency)) return;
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

// The input

/** How a field's number and its text stand for each other. */
interface NumberNotation {
  /** Reads the input. Text that is no number comes back as it is. */
  parse: (control: HTMLInputElement) => number | string | null;
  /** Writes a value as text. */
  write: (value: unknown) => string;
  /** What stands before the decimals. */
  mark: string;
  /** The format whose marks stand between thousands. */
  format?: Intl.NumberFormatOptions;
  /** What the arrow keys add. */
  step: number;
  /** The text never has decimals. */
  isWhole: boolean;
}

/** Props for the text input, which steps, takes pasted cells, and tidies on blur. */
function getNumberInputProps(
  field: FieldApi,
  props: ComponentProps<"input">,
  { parse, write, mark, format, step, isWhole }: NumberNotation,
): InputFieldApi["input"] {
  const { min = -Infinity, max = Infinity } = limitsOf(field.schema);
  const findMarks = (text: string): number[] => findGroupMarks(text, field.locale, format);

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    props.onKeyDown?.(event);
    const { key, code, currentTarget: control } = event;
    if (event.defaultPrevented || props.readOnly || isComposing(event.nativeEvent)) return;

    // The number pad's key gives the keyboard's mark, which here may stand between thousands.
    if (code === "NumpadDecimal" && /^[.,]$/.test(key) && key !== mark) {
      event.preventDefault();
      beginEdit(control, true);
      insertText(control, mark);
    }

    const direction = { ArrowUp: 1, ArrowDown: -1 }[key];
    const value = parse(control);
    if (!direction || typeof value === "string") return;
    event.preventDefault();
    const next = addDecimals(value ?? 0, direction * step);
    forgetEdits(control);
    field.onChange(Math.min(Math.max(next, min), max));
  }

  /** An input turns a line break into a space, and two cells would read as one number. */
  function onPaste(event: ClipboardEvent<HTMLInputElement>): void {
    props.onPaste?.(event);
    const pasted = event.clipboardData.getData("text");
    const cells = pasted.trim().split(/[\t\r\n]+/);
    if (event.defaultPrevented || props.readOnly || cells.length < 2) return;
    event.preventDefault();
    insertText(event.currentTarget, cells.join("; "));
  }

  // A phone's number pads have no minus sign.
  const pad = isWhole ? "numeric" : "decimal";
  const input = field.inputProps({
    inputMode: min >= 0 ? pad : "text",
    ...props,
    ref: mergeRefs(watchEdits, props.ref),
  } as const);
  return {
    ...input,
    type: "text",
    onKeyDown,
    onPaste,
    onChange(event) {
      // Changing the text would break off an input method's work.
      if (!(event.nativeEvent as InputEvent).isComposing) endEdit(event.currentTarget, findMarks);
      input.onChange?.(event);
    },
    onCompositionEnd(event) {
      if (endEdit(event.currentTarget, findMarks))
        event.currentTarget.dispatchEvent(new Event("input", { bubbles: true }));
      props.onCompositionEnd?.(event);
    },
    onBlur(event) {
      forgetEdits(event.currentTarget);
      const shown = parse(event.currentTarget);
      if (typeof shown !== "string") event.currentTarget.value = write(shown);
      input.onBlur(event);
    },
  };
}

/** Adds without float error, which is in the 16th digit of the largest of the three numbers. */
function addDecimals(a: number, b: number): number {
  const sum = a + b;
  if (Number.isInteger(sum)) return sum;
  const largest = Math.max(...[a, b, sum].map(Math.abs));
  const decimals = 14 - Math.floor(Math.log10(largest));
  return Number(sum.toFixed(Math.min(Math.max(decimals, 0), 100))) || 0;
}

/** Puts text in place of an input's selection, as if it had been typed. */
function insertText(input: HTMLInputElement, text: string): void {
  // Only this deprecated call keeps the browser's undo.
  if (document.execCommand?.("insertText", false, text)) return;
  input.setRangeText(text, input.selectionStart ?? 0, input.selectionEnd ?? 0, "end");
  input.dispatchEvent(new Event("input", { bubbles: true }));
}

// One Backspace makes "¥50,00" of "¥50,000", and that comma would be read as a decimal mark. So the marks
// between thousands go as soon as an edit leaves them out of place: the text becomes "¥5000", and what
// is shown is what is read. They come back when the field is left.

interface Edit {
  /** The text and the start of the selection before it. */
  text: string;
  start: number;
  isTyping: boolean;
}

const edits = new WeakMap<HTMLInputElement, Edit>();
/** The text as the person's own keys have left it. */
const typedTexts = new WeakMap<HTMLInputElement, string>();

/** A ref that notes each edit as it begins. React's `onBeforeInput` does not hear of deletions. */
function watchEdits(control: HTMLInputElement | null): void {
  control?.addEventListener("beforeinput", onBeforeInput);
}

function onBeforeInput({ currentTarget, inputType }: InputEvent): void {
  const control = currentTarget as HTMLInputElement;
  // An input method's text is one edit, however many events it takes.
  if (inputType.includes("Composition") && edits.has(control)) return;
  if (inputType.startsWith("history")) edits.delete(control);
  else beginEdit(control, /^insert(Composition)?Text$/.test(inputType));
}

/** Notes an edit that is about to be made. One that code makes has no event to say so. */
function beginEdit(control: HTMLInputElement, isTyping = false): void {
  edits.set(control, { text: control.value, start: control.selectionStart ?? 0, isTyping });
}

/** Notes that the field has written the text, so that its marks are no longer the person's. */
function forgetEdits(control: HTMLInputElement): void {
  edits.delete(control);
  typedTexts.delete(control);
}

/** After an edit, removes the marks that it has left out of place. It says whether there were any. */
function endEdit(control: HTMLInputElement, findMarks: (text: string) => number[]): boolean {
  const edit = edits.get(control);
  // "1,234" may be on the way to "1,234,567".
  const isTypingOn =
    edit?.isTyping && edit.start === edit.text.length && edit.text === typedTexts.get(control);
  const marks = edit && !isTypingOn ? followMarks(edit, control, findMarks(edit.text)) : [];
  const inPlace = findMarks(control.value);
  const isBroken = marks.some((at) => !inPlace.includes(at));
  if (isBroken) for (const at of marks.reverse()) control.setRangeText("", at, at + 1, "preserve");

  const isOwnText = edit?.isTyping && (isTypingOn || isBroken || marks.length === 0);
  forgetEdits(control);
  if (isOwnText) typedTexts.set(control, control.value);
  return isBroken;
}

/** Where marks are after an edit. It has changed nothing before its start, or after the caret. */
function followMarks({ text, start }: Edit, control: HTMLInputElement, marks: number[]): number[] {
  const { value, selectionStart, selectionEnd } = control;
  const growth = value.length - text.length;
  const head = Math.min(start, selectionStart ?? 0);
  return marks.flatMap((at) => {
    const now = at < head ? at : at + growth;
    const isKept = at < head || now >= (selectionEnd ?? 0);
    return isKept && value[now] === text[at] ? now : [];
  });
}
