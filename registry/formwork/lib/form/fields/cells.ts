import { readTick } from "@/registry/formwork/lib/form/engine/protocol";
import { inspect } from "@/registry/formwork/lib/form/engine/schema";
import {
  getSchema,
  getWords,
  type Feature,
  type FieldRecord,
  type FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import { getAt, isSameValue, toColumn } from "@/registry/formwork/lib/form/engine/values";
import { splitText } from "@/registry/formwork/lib/form/fields/editing";
import { optionMessages, toChoices } from "@/registry/formwork/lib/form/fields/options";
import { foldLabel, listFolded, simplifyLabel } from "@/registry/formwork/lib/form/fields/sheets";
import { kindOf } from "@/registry/formwork/lib/form/formats/dates";
import { getDecimalMark, readNumber } from "@/registry/formwork/lib/form/formats/numbers";
import {
  readTypedDate,
  readTypedMonth,
  readTypedTime,
  typedDateMessages,
} from "@/registry/formwork/lib/form/formats/typed-dates";
import { defaultMessages, localeOf } from "@/registry/formwork/lib/form/messages";

// Reads a pasted cell as its field would read the same thing typed. A field that takes text reads it
// itself. For the others, the text is first made into what their control would give, or else refused.

/** A cell's value. With a `problem`, it is the text that the field's control has no way to show. */
export interface CellReading {
  value: unknown;
  problem?: string;
}

/** The words for a cell that cannot be read, and lists of those that a spreadsheet has for ticks and totals. */
export const cellMessages = {
  ...typedDateMessages,
  cellRefused: (text: string, reason: string): string => `“${text}” could not be used. ${reason}`,
  cellNotOption: "Choose one of the options",
  cellNotTick: "Check the box. For no, uncheck it again",
  cellNotTime: (example: string): string => `Enter a time like ${example}`,
  cellAmbiguous: "Other cells in its column follow another country’s format. Type it again",
  cellTrue: "TRUE",
  cellFalse: "FALSE",
  cellTotals: "Total, Totals, Subtotal, Grand total, Sum",
};

const allMessages = { ...defaultMessages, ...optionMessages, ...cellMessages };

const swapDayAndMonth = (text: string): string =>
  text.replace(/^(\d\d?)([./-])(\d\d?)(?=\2\d)/, "$3$2$1");
const swapMarks = (text: string): string =>
  text.replace(/[.,]/g, (mark) => (mark === "." ? "," : "."));

/**
 * Reads the cells of one column. If one of them makes sense only as another country writes it, as
 * 30/07/2026 does in an American form, those that could be read both ways are refused too.
 */
export function readColumn(
  store: FormStore,
  cells: Map<FieldRecord, string>,
): Map<FieldRecord, CellReading> {
  const readings = new Map<FieldRecord, CellReading>();
  const unread: [FieldRecord, string][] = [];
  // A number field takes "0,75" in any locale, and that says as much about a "1,250" beside it.
  const otherDecimals =
    getDecimalMark(localeOf(store.settings)) === "," ? /\.\d\d?\D*$/ : /,\d\d?\D*$/;
  let hasOtherDecimals = false;
  for (const [field, text] of cells) {
    const reading = readCell(store, field, text);
    hasOtherDecimals ||= typeof reading.value === "number" && otherDecimals.test(text);
    readings.set(field, reading);
    if (reading.value === text.trim() && isRefused(field, reading)) unread.push([field, text]);
  }

  for (const respell of [swapDayAndMonth, swapMarks]) {
    const readRespelled = (field: FieldRecord, text: string): CellReading | undefined =>
      tryCell(store, field, respell(text.trim()));
    const isForeign =
      (respell === swapMarks && hasOtherDecimals) ||
      unread.some(([field, text]) => readRespelled(field, text));
    if (!isForeign) continue;
    const words = getWords(store, cellMessages);
    for (const [field, text] of cells) {
      const [reading, other] = [readings.get(field)!, readRespelled(field, text)];
      if (!other || isRefused(field, reading) || isSameValue(other.value, reading.value)) continue;
      const value = text.trim();
      readings.set(field, { value, problem: words.cellRefused(value, words.cellAmbiguous) });
    }
  }
  return readings;
}

/** What a field makes of a text, unless it refuses that. */
export function tryCell(
  store: FormStore,
  field: FieldRecord,
  text: string,
): CellReading | undefined {
  const reading = readCell(store, field, text);
  return isRefused(field, reading) ? undefined : reading;
}

/** Reads text for a field. */
export function readCell(store: FormStore, field: FieldRecord, given: string): CellReading {
  const { options, element } = field;
  const words = getWords(store, allMessages);
  const locale = localeOf(store.settings);
  const schema = getSchema(store, field.name);
  const type = schema && inspect(schema).def.type;
  const text = given.trim();
  const refuse = (reason: string): CellReading => ({
    value: text,
    problem: words.cellRefused(text, reason),
  });

  if (element?.type === "checkbox" && !options.offered) {
    const isTicked = text ? readYesOrNo(text, words) : false;
    return isTicked === undefined ? refuse(words.cellNotTick) : { value: isTicked };
  }
  if (options.offered || type === "array") {
    const isList = type === "array" || element?.type === "checkbox";
    const values = readOptions(store, field, text, isList);
    if (!values) return refuse(words.cellNotOption);
    return { value: isList ? values : (values[0] ?? (type === "string" ? "" : null)) };
  }
  if (element?.type === "range") {
    if (!text) return { value: null };
    const reading = readNumber(text, locale);
    if ("problem" in reading) return refuse(words.number);
    if (reading.value < Number(element.min)) return refuse(words.min(element.min));
    return reading.value > Number(element.max) ? refuse(words.max(element.max)) : reading;
  }
  if (text && element && /^(date|month|time|datetime-local)$/.test(element.type)) {
    const reading = readNativeDate(text, element, locale, words);
    return "problem" in reading
      ? refuse(reading.problem)
      : { value: parseText(field, reading.value) };
  }
  if (element?.tagName === "TEXTAREA") return { value: given };
  // An accounting format writes zero as a dash with spaces around it. A bare dash may mean anything.
  if (/^\s+-\s+$/.test(given) && parseText(field, "0") === 0) return { value: 0 };
  // An input has no line breaks, and two lines of a number must not run together into one.
  return { value: parseText(field, text.replace(/\s*[\t\n]\s*/g, options.parse ? "; " : " ")) };
}

/** True when a field cannot use a cell, whatever the schema would say. */
function isRefused({ options }: FieldRecord, { value, problem }: CellReading): boolean {
  return !!(problem || options.validate?.(value));
}

/** What a field makes of text in its input. */
function parseText({ options }: FieldRecord, text: string): unknown {
  if (!options.parse) return options.normalize?.(text) ?? text;
  return options.parse({ value: text, validity: { badInput: false } } as HTMLInputElement);
}

function readYesOrNo(text: string, words: typeof allMessages): boolean | undefined {
  // An emoji's tick has a variation selector after it.
  const word = foldLabel(text).replace("\ufe0f", "");
  const tick = readTick(word);
  if (tick !== undefined) return tick;
  const [isYes, isNo] = [
    [words.yes, words.yes[0], words.cellTrue, "y,x,✓,✔,☑,✅"],
    [words.no, words.no[0], words.cellFalse, "n,☐"],
  ].map((spellings) => listFolded(spellings.join()).includes(word));
  // In some languages, yes and no start with the same letter.
  return isYes === isNo ? undefined : isYes;
}

/** The values of the options that a text names, by label or by value. A list has commas between them. */
function readOptions(
  store: FormStore,
  { options }: FieldRecord,
  text: string,
  isList: boolean,
): unknown[] | undefined {
  const choices = toChoices(options.offered ?? [], getWords(store, optionMessages)).filter(
    ({ disabled }) => !disabled,
  );
  function find(name: string): unknown {
    const simple = simplifyLabel(name);
    const [found, ...others] =
      [
        choices.filter(({ label }) => label === name),
        choices.filter(({ label }) => simplifyLabel(label) === simple),
        choices.filter(({ key }) => simplifyLabel(key) === simple),
      ].find((list) => list.length > 0) ?? [];
    // Two options with one label leave no way to tell which is meant.
    if (found) return others.length === 0 ? found.value : undefined;
    if (options.freeText || !options.offered) return name;
    const isYesOrNo = choices.some(({ value }) => typeof value === "boolean");
    const tick = isYesOrNo ? readYesOrNo(name, getWords(store, allMessages)) : undefined;
    return choices.find(({ value }) => value === tick)?.value;
  }

  if (!text) return [];
  const isOne =
    !isList || choices.some(({ label }) => simplifyLabel(label) === simplifyLabel(text));
  const names = isOne
    ? [text]
    : splitText(text, options.separator ?? /[,;\n]/).map((name) => name.trim());
  const values = names.filter(Boolean).map(find);
  return values.includes(undefined) ? undefined : [...new Set(values)];
}

/** A day or a time as a spreadsheet shows it, as the text of this native input. */
function readNativeDate(
  text: string,
  { type, min, max }: HTMLInputElement,
  locale: string,
  words: typeof defaultMessages & typeof cellMessages,
): { value: string } | { problem: string } {
  if (kindOf(text) === type && (type !== "time" || readTypedTime(text, locale)))
    return { value: text };
  const [first, last] = [min, max].map((limit) => limit.slice(0, 10) || undefined);
  const options = { locale, min: first, max: last };
  if (type === "date") return readTypedDate(text, options, words);
  if (type === "month") return readTypedMonth(text, options, words);
  let problem = words.cellNotTime("13:05");
  if (type === "time") {
    const time = readTypedTime(text, locale);
    return time ? { value: time } : { problem };
  }
  // A day and a time may each hold spaces, so every one is tried as the place between them.
  for (const { index } of text.matchAll(/[\s,]+|(?<=\d)T/g)) {
    const time = readTypedTime(text.slice(index).replace(/^[\s,T]+/, ""), locale);
    if (!time) continue;
    const day = readTypedDate(text.slice(0, index), options, words);
    if ("value" in day) return { value: `${day.value}T${time}` };
    problem = day.problem;
  }
  return { problem };
}

// Pasted text that is no option, no tick or no date stays in its cell, and a loose schema would take it.
// So the record keeps such texts by column, which outlasts an undo, a closed tab, a row that moves and,
// in a draft, a reload.

/** Has a form's fields refuse those texts. */
export function createRefusals(store: FormStore): Feature {
  store.subscribe((event) => {
    if (event.type === "change" && !event.name && event.discardsEdits)
      store.record.refusedTexts?.clear();
  });
  return {
    checkField(field, value) {
      const { refusedTexts } = store.record;
      if (!refusedTexts || typeof value !== "string" || isOffered(field, value)) return undefined;
      return refusedTexts.get(value)?.[toColumn(field.name)];
    },
  };
}

/** Makes a text an error in a field's column, until the form is reset. */
export function noteRefusal(
  store: FormStore,
  field: FieldRecord,
  text: string,
  message: string,
): void {
  const texts = (store.record.refusedTexts ??= new Map());
  texts.set(text, { ...texts.get(text), [toColumn(field.name)]: message });
}

/** Another row may have other options. */
function isOffered({ options }: FieldRecord, value: string): boolean {
  return !!options.offered?.some((option) => (getAt(option, ["value"]) ?? option) === value);
}
