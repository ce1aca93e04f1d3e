"use client";

import {
  DndContext,
  KeyboardSensor,
  PointerSensor,
  useSensor,
  useSensors,
  type Modifier,
} from "@dnd-kit/core";
import { SortableContext, verticalListSortingStrategy } from "@dnd-kit/sortable";
import { useId, type ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { FieldArray, type FieldArrayProps } from "@/registry/formwork/components/form/field-array";
import { SortableRow } from "@/registry/formwork/components/form/parts/sortable-row";
import { findPlace, stepToPlace } from "@/registry/formwork/lib/form/fields/row-places";
import { useRowOrder } from "@/registry/formwork/lib/form/fields/use-row-order";

/** The props of `SortableFieldArray`, which are those of `FieldArray`. */
export type SortableFieldArrayProps<Values extends FieldValues, Name extends string> = Omit<
  FieldArrayProps<Values, Name>,
  "rowComponent"
>;

// A press that hardly moves is a click.
const pointerOptions = { activationConstraint: { distance: 4 } };
const keyboardOptions = {
  coordinateGetter: stepToPlace,
  scrollBehavior: "auto",
} as const;
const modifiers: Modifier[] = [({ transform }) => ({ ...transform, x: 0 })];

/** A `FieldArray` whose rows can also be dragged, by mouse, touch or keyboard. */
export function SortableFieldArray<Values extends FieldValues, const Name extends string>(
  props: SortableFieldArrayProps<Values, Name>,
): ReactElement {
  const { form, name, itemLabel, reorderable = true } = props;
  const { keys, handlers, accessibility } = useRowOrder(form, name, itemLabel);
  const sensors = useSensors(
    useSensor(PointerSensor, pointerOptions),
    useSensor(KeyboardSensor, keyboardOptions),
  );

  return (
    <DndContext
      // Its own ids count up for as long as a server runs, and would not match on hydration.
      id={useId()}
      {...{ sensors, modifiers, accessibility }}
      {...handlers}
      collisionDetection={findPlace}
    >
      <SortableContext items={keys} strategy={verticalListSortingStrategy}>
        <FieldArray<Values, Name> {...props} rowComponent={reorderable ? SortableRow : undefined} />
      </SortableContext>
    </DndContext>
  );
}
