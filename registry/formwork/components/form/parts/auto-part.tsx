"use client";

import { createElement, type ReactNode } from "react";
import type { FieldValues } from "react-hook-form";
import type { $ZodType } from "zod/v4/core";

import {
  autoControls,
  type AutoFieldProps,
} from "@/registry/formwork/components/form/auto-controls";
import { FieldArray } from "@/registry/formwork/components/form/field-array";
import { AutoGroup } from "@/registry/formwork/components/form/parts/auto-group";
import {
  TableField,
  type CellProps,
  type TableColumn,
} from "@/registry/formwork/components/form/table-field";
import { childOf, hasLayer, inspect } from "@/registry/formwork/lib/form/engine/schema";
import { useLocale, useWords } from "@/registry/formwork/lib/form/engine/use-form";
import { keyOf, nameIn } from "@/registry/formwork/lib/form/engine/values";
import {
  fieldKindOf,
  metaOf,
  optionsFrom,
  partsOf,
} from "@/registry/formwork/lib/form/fields/field-kinds";
import { toWords } from "@/registry/formwork/lib/form/fields/labels";
import type { Option } from "@/registry/formwork/lib/form/fields/options";
import { overrideFor } from "@/registry/formwork/lib/form/fields/overrides";
import { noFieldError } from "@/registry/formwork/lib/form/fields/renderable";
import { arrayMessages } from "@/registry/formwork/lib/form/fields/use-array-field";
import { useVariant } from "@/registry/formwork/lib/form/fields/use-schema";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** A function that renders a path, more props for its usual field, or `null` to leave it out. */
export type Override = ((props: AutoFieldProps) => ReactNode) | Record<string, unknown> | null;

interface PartProps {
  form: FormLike<FieldValues>;
  name: string;
  schema: $ZodType;
  overrides: Partial<Record<string, Override>>;
  /** The groups that it is inside, to notice recursion. */
  parents: $ZodType[];
  /** False inside an optional group. */
  required?: boolean;
  /** For a row of a list: what one row is called. */
  item?: string;
  /** For the tag of a union: the variants to pick from. */
  picker?: { options: Option[] };
  /** For a cell of a table: what its field gets from that. */
  cell?: CellProps;
}

/** Whatever edits the value at one name: a field, a list or a group. */
export function AutoPart({ item, picker, cell, ...part }: PartProps): ReactNode {
  const { form, name, schema, overrides, parents, required } = part;
  const words = useWords(form, arrayMessages);
  const locale = useLocale(form);
  const { core, def, blanks } = inspect(schema);
  const { title, description, placeholder, field, currency } = metaOf(schema);
  const key = keyOf(name);
  const ownName = /^\d+$/.test(key) ? words.rowName(item ?? words.rowItem, +key + 1) : toWords(key);
  // A title on a variant's tag names that variant, and one on a row names every row.
  const isVariantName = picker?.options.some(
    (option) => typeof option === "object" && option.label === title,
  );
  const label = (!item && !isVariantName && title) || ownName;
  const props: AutoFieldProps = { form, name, label, description, required, ...cell };

  const override = overrideFor(overrides, name);
  if (override === null) return null;
  if (typeof override === "function") return <Custom {...props} render={override} />;

  const kind = picker ? (field ?? "native-select") : fieldKindOf(schema, key);
  if (kind === "array" && def.type === "array") {
    const rowTitle = metaOf(def.element).title;
    const itemLabel =
      (override?.itemLabel as string) ?? (rowTitle ? inSentence(rowTitle, locale) : words.rowItem);
    return (
      <FieldArray {...props} itemLabel={itemLabel} {...override}>
        {(row) => (
          <AutoPart
            {...part}
            name={row.name}
            schema={def.element}
            required={undefined}
            item={itemLabel}
          />
        )}
      </FieldArray>
    );
  }
  if (kind === "table" && def.type === "array") {
    const keys = partsOf(def.element).filter(
      (key) => overrideFor(overrides, `${name}.0.${key}`) !== null,
    );
    const columns = keys.map((key): TableColumn => {
      const column = { form, overrides, parents, schema: childOf(def.element, key)! };
      return {
        header: metaOf(column.schema).title ?? toWords(key),
        cell: (row, cell) => <AutoPart {...column} name={`${row.name}.${key}`} cell={cell} />,
      };
    });
    return <TableField {...props} columns={columns} {...override} />;
  }
  if (kind === "group") {
    // A union that holds itself stops at its picker, and a list at its rows.
    const isRepeat = parents.includes(core) && (blanks.length > 0 || !def.discriminator);
    const isRelation =
      blanks.length > 0 && (hasLayer(schema, "lazy") || (required === false && parents.length > 2));
    const onDemand = !item && (isRepeat || isRelation);
    const isOptional = !onDemand && (blanks.length > 0 || required === false);
    return (
      <AutoGroup
        {...props}
        isRow={!!item}
        onDemand={onDemand}
        title={inSentence(label, locale)}
        {...override}
      >
        <AutoParts {...part} required={isOptional ? false : undefined} />
      </AutoGroup>
    );
  }

  const control = autoControls.get(kind);
  if (!control) throw noFieldError(schema, name);
  const options = optionsFrom(def.type === "array" ? def.element : schema);
  const hasOptions = /select|-group/.test(kind!) && options.length > 0;
  return createElement(control, {
    ...props,
    ...(placeholder && { placeholder }),
    ...(kind === "money" && { currency }),
    ...(hasOptions && { options }),
    ...picker,
    ...override,
  });
}

/** The parts of a group. For a union, they are a picker and the parts of the picked variant. */
export function AutoParts({ picked = [], ...part }: PartProps & { picked?: string[] }): ReactNode {
  const { form, name, schema } = part;
  const { core, def } = inspect(schema);
  const tag = def.discriminator;
  const variant = useVariant(form, name, schema);
  const inner = { ...part, parents: [...part.parents, core] };

  if (!tag)
    return partsOf(schema)
      .filter((key) => !picked.includes(key))
      .map((key) => (
        <AutoPart key={key} {...inner} name={nameIn(name, key)} schema={childOf(schema, key)!} />
      ));

  const picker = { options: optionsFrom(schema, tag) };
  return (
    <>
      <AutoPart
        {...inner}
        name={nameIn(name, tag)}
        schema={childOf(schema, tag)!}
        picker={picker}
      />
      {variant && <AutoParts {...inner} schema={variant} picked={[...picked, tag]} />}
    </>
  );
}

/** Calling `render` keeps an inline function's field mounted, and lets it use hooks. */
function Custom({
  render,
  ...props
}: AutoFieldProps & { render: (props: AutoFieldProps) => ReactNode }): ReactNode {
  "use no memo";
  return render(props);
}

/** "Line item" as it reads after "Add". "URL" stays as it is, and so does a German noun. */
function inSentence(title: string, locale: string): string {
  if (/^de\b/.test(locale)) return title;
  return title.replace(/^\p{Lu}\p{Ll}/u, (start) => start.toLowerCase());
}
