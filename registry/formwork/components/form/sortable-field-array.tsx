"use client";

import {
  closestCenter,
  DndContext,
  KeyboardSensor,
  PointerSensor,
  useSensor,
  useSensors,
  type Announcements,
  type Modifier,
  type UniqueIdentifier,
} from "@dnd-kit/core";
import {
  SortableContext,
  sortableKeyboardCoordinates,
  verticalListSortingStrategy,
} from "@dnd-kit/sortable";
import { useId, type ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { FieldArray, type FieldArrayProps } from "@/registry/formwork/components/form/field-array";
import { SortableRow } from "@/registry/formwork/components/form/parts/sortable-row";
import { useWords } from "@/registry/formwork/lib/form/core/use-form-store";
import { dragMessages, useRowOrder } from "@/registry/formwork/lib/form/fields/use-row-order";

/** The props of `SortableFieldArray`, which are those of `FieldArray`. */
export type SortableFieldArrayProps<Values extends FieldValues, Name extends string> = Omit<
  FieldArrayProps<Values, Name>,
  "rowComponent"
>;

// A press that hardly moves is a click.
const pointerOptions = { activationConstraint: { distance: 4 } };
const keyboardOptions = {
  coordinateGetter: sortableKeyboardCoordinates,
  scrollBehavior: "auto",
} as const;
const modifiers: Modifier[] = [({ transform }) => ({ ...transform, x: 0 })];

/** A `FieldArray` whose rows can also be dragged, by mouse, touch or keyboard. */
export function SortableFieldArray<Values extends FieldValues, const Name extends string>(
  props: SortableFieldArrayProps<Values, Name>,
): ReactElement {
  const { form, name, itemLabel, reorderable = true } = props;
  const { keys, move } = useRowOrder(form, name);
  const words = useWords(form, dragMessages);
  const sensors = useSensors(
    useSensor(PointerSensor, pointerOptions),
    useSensor(KeyboardSensor, keyboardOptions),
  );
  const item = itemLabel ?? words.rowItem;
  const placeOf = ({ id }: { id: UniqueIdentifier }): number => keys.indexOf(id as number) + 1;

  const announcements: Announcements = {
    onDragStart: ({ active }) => words.rowPickedUp(item, placeOf(active), keys.length),
    onDragOver({ active, over }) {
      // The first report is of the row's own place, and would talk over its being picked up.
      const hasMoved = active.rect.current.translated?.top !== active.rect.current.initial?.top;
      return over && hasMoved ? words.rowOver(placeOf(over), keys.length) : undefined;
    },
    onDragEnd: ({ active, over }) => words.rowMoved(item, placeOf(over ?? active), keys.length),
    onDragCancel: ({ active }) => words.rowPutBack(item, placeOf(active)),
  };

  return (
    <DndContext
      // Its own ids count up for as long as a server runs, and would not match on hydration.
      id={useId()}
      {...{ sensors, modifiers }}
      collisionDetection={closestCenter}
      accessibility={{ announcements, screenReaderInstructions: { draggable: words.dragHint } }}
      onDragEnd={({ active, over }) => over && move(active.id as number, over.id as number)}
    >
      <SortableContext items={keys} strategy={verticalListSortingStrategy}>
        <FieldArray<Values, Name> {...props} rowComponent={reorderable ? SortableRow : undefined} />
      </SortableContext>
    </DndContext>
  );
}
