import type { FieldValues, UseFormReturn } from "react-hook-form";

type Leaf =
  | string
  | number
  | boolean
  | bigint
  | symbol
  | Date
  | Blob
  | FileList
  | ReadonlyMap<unknown, unknown>
  | ReadonlySet<unknown>;

/** A schema's input while it is being edited: any part may be missing or blank. */
export type FormValues<Input> = Input extends Leaf
  ? Input
  : Input extends readonly unknown[]
    ? {
        -readonly [Key in keyof Input]:
          FormValues<Input[Key]> | (Input[Key] extends Leaf ? null : never);
      }
    : Input extends object
      ? { -readonly [Key in keyof Input]?: FormValues<Input[Key]> | null }
      : Input;

/** What a field needs of the result of `useZodForm` or `useForm`. */
export interface FormLike<Values extends FieldValues> {
  control: object;
  setValues: UseFormReturn<Values>["setValues"];
}

// Past eight levels a path is not checked, which is what lets a recursive schema compile.
type Deeper = [never, 0, 1, 2, 3, 4, 5, 6];

/** The names in `Values` whose value fits `Value`, optional and nullable ones included. */
export type PathsOf<Values, Value = unknown, Depth extends number = 7> = Values extends
  Leaf | null | undefined
  ? never
  : [Depth] extends [never]
    ? string
    : Values extends readonly unknown[]
      ? number extends Values["length"]
        ? Branch<`${number}`, Values[number], Value, Depth>
        : Branches<Values, keyof Values & `${number}`, Value, Depth>
      : Branches<Values, keyof Values & string, Value, Depth>;

type Branches<
  Values,
  Key extends keyof Values & string,
  Value,
  Depth extends number,
> = Key extends unknown ? Branch<Key, Values[Key], Value, Depth> : never;

type Branch<Key extends string, Part, Value, Depth extends number> =
  (Fits<Part, Value> extends true ? Key : never) | `${Key}.${PathsOf<Part, Value, Deeper[Depth]>}`;

// A coerced or preprocessed input is `unknown`, which any field may edit.
type Fits<Part, Value> = unknown extends Part
  ? true
  : [Part] extends [Value | null | undefined]
    ? true
    : false;

/** The type of the value at a name, without its blanks. */
export type ValueAt<Values, Name extends string> = Name extends `${infer Key}.${infer Rest}`
  ? ValueAt<ValueAt<Values, Key>, Rest>
  : unknown extends Values
    ? unknown
    : Values extends unknown
      ? Name extends keyof Values
        ? Exclude<Values[Name], null | undefined>
        : Values extends readonly (infer Row)[]
          ? Exclude<Row, null | undefined>
          : never
      : never;
