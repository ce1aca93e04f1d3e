"use client";

import {
  DndContext,
  KeyboardSensor,
  PointerSensor,
  useSensor,
  useSensors,
  type Modifier,
} from "@dnd-kit/core";
import { SortableContext, useSortable, verticalListSortingStrategy } from "@dnd-kit/sortable";
import { memo, useId, type PointerEvent, type ReactElement } from "react";
import type { FieldValues } from "react-hook-form";

import { cn } from "@/lib/utils";
import { Button } from "@/registry/formwork/components/form/controls/button";
import { Icon } from "@/registry/formwork/components/form/controls/icon";
import { FieldArray, type FieldArrayProps } from "@/registry/formwork/components/form/field-array";
import { Row, type RowProps } from "@/registry/formwork/components/form/parts/array-row";
import { useDialogGuard } from "@/registry/formwork/lib/form/fields/popups";
import {
  dragMessages,
  endDrag,
  findPlace,
  stepToPlace,
  useRowOrder,
} from "@/registry/formwork/lib/form/fields/row-order";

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

/** A row of a `SortableFieldArray`: the usual one, with a handle. */
const SortableRow = memo(function SortableRow(props: RowProps): ReactElement {
  const { id, index, item, moveRowUp, moveRowDown } = props;
  const words = { ...dragMessages, ...props.words };
  const {
    attributes,
    listeners,
    setNodeRef,
    setActivatorNodeRef,
    transform,
    transition,
    isDragging,
  } = useSortable({ id });
  const handleId = useId();
  useDialogGuard(handleId, isDragging, { onEscape: () => endDrag("Escape") });

  function onPointerDown(event: PointerEvent): void {
    // A disabled fieldset stops clicks, but not pointer events.
    if (!event.currentTarget.matches(":disabled")) listeners?.onPointerDown(event);
  }

  const handle = (
    // On a button alone, a screen reader keeps the arrow keys for reading. In a toolbar it passes them on.
    <div role="toolbar" aria-orientation="vertical" className="flex noscript:hidden">
      <Button
        {...listeners}
        id={handleId}
        ref={setActivatorNodeRef}
        data-slot="drag-handle"
        variant="ghost"
        size="icon"
        disabled={!moveRowUp && !moveRowDown}
        aria-label={words.dragRow(item, index + 1)}
        aria-describedby={attributes["aria-describedby"]}
        className={cn(
          "-ms-1.5 w-7 touch-none text-muted-foreground",
          isDragging ? "cursor-grabbing" : "enabled:cursor-grab",
        )}
        onPointerDown={onPointerDown}
        onBlur={({ target }) => {
          // A row that is left stays where it shows. Going to another window is not leaving it.
          if (isDragging && target !== document.activeElement) endDrag("Enter");
        }}
      >
        <Icon d="M9 5v0M15 5v0M9 12v0M15 12v0M9 19v0M15 19v0" className="stroke-3" />
      </Button>
    </div>
  );

  return (
    <div
      ref={setNodeRef}
      data-dragging={isDragging || undefined}
      className="cn-panel-radius data-dragging:relative data-dragging:z-10 data-dragging:bg-background data-dragging:shadow-lg motion-reduce:transition-none!"
      style={{ transform: transform ? `translateY(${transform.y}px)` : undefined, transition }}
      data-vaul-no-drag
    >
      <Row {...props} handle={handle} />
    </div>
  );
});
