import {
  getSchema,
  getWords,
  type FieldRecord,
  type FormStore,
} from "@/registry/formwork/lib/form/core/store";
import { optionMessages, toChoices } from "@/registry/formwork/lib/form/fields/options";
import {
  foldLabel,
  listFolded,
  simplifyLabel,
} from "@/registry/formwork/lib/form/fields/sheet-text";
import { splitTime } from "@/registry/formwork/lib/form/fields/sheet-times";
import { splitText } from "@/registry/formwork/lib/form/fields/split-text";
import { defaultMessages, localeOf } from "@/registry/formwork/lib/form/messages";
import { inspect } from "@/registry/formwork/lib/form/schema/schema-walker";
import { kindOf } from "@/registry/formwork/lib/form/shared/dates";
import { readNumber } from "@/registry/formwork/lib/form/shared/numbers";
import { readTick } from "@/registry/formwork/lib/form/shared/ticks";
import { readTypedDate, typedDateMessages } from "@/registry/formwork/lib/form/shared/typed-dates";

// Reads a pasted cell as its field would read the same thing typed. A field that takes text reads it
// itself. For the others, the text is first made into what their control would give.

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
  cellTrue: "TRUE",
  cellFalse: "FALSE",
  cellTotals: "Total, Totals, Subtotal, Grand total, Sum",
};

const allMessages = { ...defaultMessages, ...optionMessages, ...cellMessages };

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
  // An input has no line breaks, and two lines of a number must not run together into one.
  return { value: parseText(field, text.replace(/\s*[\t\n]\s*/g, options.parse ? "; " : " ")) };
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
    const tests: ((choice: (typeof choices)[number]) => boolean)[] = [
      ({ label }) => label === name,
      ({ label }) => simplifyLabel(label) === simple,
      ({ key }) => simplifyLabel(key) === simple,
    ];
    const [found, ...others] =
      tests.map((fits) => choices.filter(fits)).find((list) => list.length > 0) ?? [];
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
  if (kindOf(text) === type) return { value: text };
  const options = {
    locale,
    min: min.slice(0, 10) || undefined,
    max: max.slice(0, 10) || undefined,
  };
  if (type === "date" || type === "month") {
    const day = readTypedDate(text, options, words);
    return "value" in day && type === "month" ? { value: day.value.slice(0, 7) } : day;
  }
  const { time, before } = splitTime(text, locale);
  if (!time || (type === "time" && before)) return { problem: words.cellNotTime("13:05") };
  if (type === "time") return { value: time };
  const day = readTypedDate(before, options, words);
  return "value" in day ? { value: `${day.value}T${time}` } : day;
}
