type AnyFunction = (...args: never[]) => unknown;

// Types for an app's own code: keys by what they hold, controls, and dotted paths into an object.
// Nothing here exists at run time.

/** Any function. Written as a method, so that it takes every function and can still be called. */
export type Fn = { call(...args: unknown[]): unknown }["call"];

/** A function that takes and gives nothing. */
export type Noop = () => void;

/** The values that a path does not lead into. */
export type Primitive =
  string | number | boolean | bigint | symbol | null | undefined | Date | AnyFunction;

type Leaf =
  Primitive | Blob | FileList | RegExp | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>;

type KeysOfType<Type, Value> = keyof {
  [
    Key in keyof Type as [NonNullable<Type[Key]>] extends [never]
      ? never
      : NonNullable<Type[Key]> extends Value
        ? Key
        : never
  ]: true;
} &
  keyof Type;

/** The keys that hold a function, optional ones included. */
export type FunctionKeys<Type> = KeysOfType<Type, AnyFunction>;

/** An object type with only its functions. */
export type OnlyFunctions<Type> = Prettify<Pick<Type, FunctionKeys<Type>>>;

/** The union of an object's function types. */
export type FunctionUnion<Type> = Type[FunctionKeys<Type>];

/** The keys that hold an array, optional ones included. */
export type ArrayKeys<Type> = KeysOfType<Type, readonly unknown[]>;

/** The type of one item of the array at a key. */
export type ArrayElementValue<Type, Key extends keyof Type> =
  NonNullable<Type[Key]> extends readonly (infer Item)[] ? Item : never;

/** A custom control: part of an element, the usual properties of an input, and `Extra`. */
export type CustomElement<Extra = unknown> = Partial<HTMLElement> &
  Extra & {
    checked?: boolean;
    disabled?: boolean;
    files?: FileList | null;
    focus?: Noop;
    options?: HTMLOptionsCollection;
    type?: string;
    value?: unknown;
  };

/** A native or custom control. */
export type FieldElement<Extra = unknown> =
  HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement | CustomElement<Extra>;

/** Flattens an intersection into one object type. */
export type Prettify<Type> = { [Key in keyof Type]: Type[Key] } & {};

/** Makes every property optional, at every depth. Dates, Files, Maps and Sets stay whole. */
export type DeepPartial<Type> = Type extends Leaf
  ? Type
  : Type extends readonly unknown[]
    ? { [Key in keyof Type]: DeepPartial<Type[Key]> }
    : Type extends object
      ? { [Key in keyof Type]?: DeepPartial<Type[Key]> }
      : Type;

/** An object with one key. */
export type Wrap<Key extends PropertyKey, Value> = { [Only in Key]: Value };

/** One object type with the properties of every member of a union. */
export type MergeUnion<Union> = (Union extends unknown ? (all: Union) => void : never) extends (
  all: infer All,
) => void
  ? Prettify<All>
  : never;

/** The nested object type that a dotted key describes. */
export type KeyToNestedObject<Key extends string, Value> = Key extends `${infer Head}.${infer Rest}`
  ? Wrap<Head, KeyToNestedObject<Rest, Value>>
  : Wrap<Key, Value>;

// Past eight levels a path is not checked, which is what lets a recursive type compile.
type Deeper = [never, 0, 1, 2, 3, 4, 5, 6];

type KeysOf<Type> = Type extends readonly unknown[]
  ? number extends Type["length"]
    ? number
    : keyof Type & `${number}`
  : keyof Type & (string | number);

// `Group` is "" to list the path of a group as well as those inside it, and `never` not to.
type Paths<Type, Group extends string, Depth extends number = 7> = [Depth] extends [never]
  ? string
  : Type extends Leaf
    ? never
    : {
        [Key in KeysOf<Type>]: `${Key}${Tails<Type[Key & keyof Type], Group, Depth>}`;
      }[KeysOf<Type>];

type Tails<Part, Group extends string, Depth extends number> = unknown extends Part
  ? ""
  : [Part] extends [Leaf]
    ? ""
    : Group | (NonNullable<Part> extends infer Member ? Tail<Member, Group, Depth> : never);

type Tail<Part, Group extends string, Depth extends number> = Part extends Leaf
  ? ""
  : `.${Paths<Part, Group, Deeper[Depth]>}`;

/** The dotted paths that end at a value with no fields of its own. */
export type LeafPaths<Type> = Extract<Paths<Type, never>, string>;

/** Every dotted path, those of objects and arrays included. */
export type AllPaths<Type> = Extract<Paths<Type, "">, string>;

type At<Type, Path> = Path extends `${infer Key}.${infer Rest}`
  ? At<At<Type, Key>, Rest>
  : Type extends null | undefined
    ? undefined
    : Path extends keyof Type
      ? Type[Path]
      : Path extends `${infer Index extends number}`
        ? Type[Index & keyof Type]
        : never;

type Loose<Type> = Type extends Leaf | readonly unknown[]
  ? Type
  : Type extends object
    ? Partial<Type>
    : Type;

/** The type at a dotted path. An object there has its own properties made optional. */
export type PathToType<Type, Path extends string> = Loose<At<Type, Path>>;

/** The type at a dotted path, made optional at every depth. */
export type PathToDeepType<Type, Path extends string> = DeepPartial<At<Type, Path>>;

type Heads<Path> = Path extends `${infer Head}.${string}` ? Head : Path;
type Under<Path, Key> = Path extends `${infer Head}.${infer Rest}`
  ? Head extends Key
    ? Rest
    : never
  : never;

type Picked<Part, Path, Key> = [Extract<Path, Key>] extends [never]
  ? Shape<Part, Under<Path, Key>>
  : Loose<Part>;

type Shape<Type, Path> = Type extends Leaf
  ? Type
  : Type extends readonly (infer Item)[]
    ? Picked<Item, Path, `${number}`>[]
    : { [Key in Heads<Path> & keyof Type]?: Picked<Type[Key], Path, Key> };

/** An object type with only the listed paths. Below the top level, properties are optional. */
export type ShapeFromPaths<Type, List extends readonly string[]> = {
  [Key in keyof Type as Key & Heads<List[number]>]: Picked<Type[Key], List[number], Key>;
};
