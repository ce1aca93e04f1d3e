import { expectTypeOf, test } from "vitest";

import type * as T from "@/registry/formwork/lib/form/type-utils";

interface Service {
  count: number;
  label?: string;
  nothing: undefined;
  start(): void;
  format: (value: number) => string;
  stop?: () => void;
}

type Order = {
  id: number;
  placed: Date;
  note?: string;
  buyer: { name: string; home: { city: string; zip: string } };
  lines: { sku: string; count: number }[];
};

type Tree = { name: string; children: Tree[] };

test("function types", () => {
  const fn: T.Fn = (value: number) => value;
  fn(1);
  expectTypeOf<string>().not.toExtend<T.Fn>();
  expectTypeOf<T.Noop>().toEqualTypeOf<() => void>();
  expectTypeOf<T.FunctionKeys<Service>>().toEqualTypeOf<"start" | "format" | "stop">();
  expectTypeOf<T.OnlyFunctions<Service>>().toEqualTypeOf<{
    start: () => void;
    format: (value: number) => string;
    stop?: () => void;
  }>();
  expectTypeOf<T.FunctionUnion<Service>>().toEqualTypeOf<
    (() => void) | ((value: number) => string) | undefined
  >();
});

test("control types", () => {
  expectTypeOf<HTMLSelectElement>().toExtend<T.FieldElement>();
  expectTypeOf<{ value: number; name: string }>().toExtend<T.FieldElement<{ name: string }>>();
  expectTypeOf<{ value: number }>().not.toExtend<T.CustomElement<{ name: string }>>();
  expectTypeOf<T.CustomElement["checked"]>().toEqualTypeOf<boolean | undefined>();
});

test("lists of paths", () => {
  type Leaves =
    | "id"
    | "placed"
    | "note"
    | "buyer.name"
    | "buyer.home.city"
    | "buyer.home.zip"
    | `lines.${number}.sku`
    | `lines.${number}.count`;
  expectTypeOf<T.LeafPaths<Order>>().toEqualTypeOf<Leaves>();
  expectTypeOf<T.AllPaths<Order>>().toEqualTypeOf<
    Leaves | "buyer" | "buyer.home" | "lines" | `lines.${number}`
  >();
  type Odd = { a?: { b: File } | null; pair: [1, { c: 2 }]; tags: string[]; any: unknown };
  expectTypeOf<T.LeafPaths<Odd>>().toEqualTypeOf<
    "a.b" | "pair.0" | "pair.1.c" | `tags.${number}` | "any"
  >();
  expectTypeOf<T.LeafPaths<{ a: 1 } | { b: 2 }>>().toEqualTypeOf<"a" | "b">();
  expectTypeOf<"children.0.children.3.name">().toExtend<T.LeafPaths<Tree>>();
  expectTypeOf<"children.0.nmae">().not.toExtend<T.AllPaths<Tree>>();
});

test("the type at a path", () => {
  expectTypeOf<T.PathToType<Order, "id">>().toEqualTypeOf<number>();
  expectTypeOf<T.PathToType<Order, "placed">>().toEqualTypeOf<Date>();
  expectTypeOf<T.PathToType<Order, "note">>().toEqualTypeOf<string | undefined>();
  expectTypeOf<T.PathToType<Order, "lines.0">>().toEqualTypeOf<{ sku?: string; count?: number }>();
  expectTypeOf<T.PathToType<Order, `lines.${number}.sku`>>().toEqualTypeOf<string>();
  expectTypeOf<T.PathToType<{ a?: { b: 1 } }, "a.b">>().toEqualTypeOf<1 | undefined>();
  expectTypeOf<T.PathToType<Order, "nope">>().toBeNever();
  expectTypeOf<T.PathToType<Order, "buyer">>().toEqualTypeOf<{
    name?: string;
    home?: { city: string; zip: string };
  }>();
  expectTypeOf<T.PathToDeepType<Order, "buyer">>().toEqualTypeOf<{
    name?: string;
    home?: { city?: string; zip?: string };
  }>();
});

test("a shape from paths", () => {
  expectTypeOf<T.ShapeFromPaths<Order, ["id", "buyer", "lines.2.sku"]>>().toEqualTypeOf<{
    id: number;
    buyer: { name?: string; home?: { city: string; zip: string } };
    lines: { sku?: string }[];
  }>();
  expectTypeOf<T.ShapeFromPaths<Order, ["buyer.name", "buyer.home.zip"]>>().toEqualTypeOf<{
    buyer: { name?: string; home?: { zip?: string } };
  }>();
});

test("arrays", () => {
  expectTypeOf<T.ArrayKeys<Order & { tags?: string[] }>>().toEqualTypeOf<"lines" | "tags">();
  expectTypeOf<T.ArrayElementValue<Order, "lines">>().toEqualTypeOf<Order["lines"][number]>();
});

test("general types", () => {
  expectTypeOf<T.DeepPartial<{ a: { b: Date; c: { d: 1 }[] } }>>().toEqualTypeOf<{
    a?: { b?: Date; c?: { d?: 1 }[] };
  }>();
  expectTypeOf<{ children: [{ children: [] }] }>().toExtend<T.DeepPartial<Tree>>();
  expectTypeOf<T.Prettify<{ a: 1 } & { b?: 2 }>>().toEqualTypeOf<{ a: 1; b?: 2 }>();
  expectTypeOf<Date | T.Noop | null | bigint>().toExtend<T.Primitive>();
  expectTypeOf<{ a: 1 }>().not.toExtend<T.Primitive>();
  expectTypeOf<T.Wrap<"data", number>>().toEqualTypeOf<{ data: number }>();
  expectTypeOf<T.MergeUnion<{ a: 1 } | { b: 2 }>>().toEqualTypeOf<{ a: 1; b: 2 }>();
  expectTypeOf<T.KeyToNestedObject<"a.b.c", 1>>().toEqualTypeOf<{ a: { b: { c: 1 } } }>();
});
