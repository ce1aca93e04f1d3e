type Labelled<Value> = { value: Value; label: string; disabled?: boolean };

/** The kinds of value that an option can stand for. */
export type OptionValue = string | number | boolean;

/** One choice: its value alone, or its value with a label. */
export type Option<Value = OptionValue> = Value | Labelled<Value>;

/** The `options` of a field whose value is `Value`. */
export type OptionsFor<Value> = readonly Option<unknown extends Value ? OptionValue : Value>[];

/** An option with everything filled in. `key` is its value as HTML holds it. */
export interface Choice {
  value: OptionValue;
  key: string;
  label: string;
  disabled?: boolean;
}

/** The words that fields with options add. */
export const optionMessages = { yes: "Yes", no: "No", none: "None" };

/** Fills in each option's key and label. */
export function toChoices(options: readonly unknown[], words: typeof optionMessages): Choice[] {
  return (options as Option[]).map((option) => {
    if (typeof option === "object") return { ...option, key: `${option.value}` };
    const label = typeof option === "boolean" ? (option ? words.yes : words.no) : `${option}`;
    return { value: option, key: `${option}`, label };
  });
}
