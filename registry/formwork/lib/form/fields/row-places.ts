import type {
  ClientRect,
  CollisionDetection,
  KeyboardCoordinateGetter,
  UniqueIdentifier,
} from "@dnd-kit/core";

// Where a dragged row belongs. dnd-kit goes by the rows' centres, and that of a tall row never comes
// near that of a short one at the end of the list. These go by the edge that leads.

type Place = [id: UniqueIdentifier, rect: ClientRect];

/** The furthest row whose middle the dragged row has passed, or else its own place. */
export const findPlace: CollisionDetection = ({ active, collisionRect, droppableRects }) => {
  const places = listPlaces(droppableRects);
  const own = places.findIndex(([id]) => id === active.id);
  const passed = places.filter(([, { top, height }], index) => {
    const middle = top + height / 2;
    if (index === own) return true;
    return index < own ? collisionRect.top < middle : collisionRect.bottom > middle;
  });
  const ids = passed.map(([id]) => id);
  return [{ id: (ids[0] === active.id ? ids.pop() : ids[0]) ?? active.id }];
};

/** Where an arrow key takes the dragged row: one place up or down. */
export const stepToPlace: KeyboardCoordinateGetter = (event, { active, context }) => {
  const { over, collisionRect, droppableRects } = context;
  if (!collisionRect || (event.code !== "ArrowUp" && event.code !== "ArrowDown")) return undefined;
  event.preventDefault();
  const places = listPlaces(droppableRects);
  const indexOf = (wanted: UniqueIdentifier): number => places.findIndex(([id]) => id === wanted);
  const next = indexOf(over?.id ?? active) + (event.code === "ArrowUp" ? -1 : 1);
  if (!places[next]) return undefined;
  const [, { top, bottom }] = places[next];
  return { x: collisionRect.left, y: next > indexOf(active) ? bottom - collisionRect.height : top };
};

function listPlaces(rects: Map<UniqueIdentifier, ClientRect>): Place[] {
  return [...rects].sort(([, a], [, b]) => a.top - b.top);
}
