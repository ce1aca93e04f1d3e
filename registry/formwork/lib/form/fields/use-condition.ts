"use client";

import {
  createElement,
  isValidElement,
  useContext,
  useId,
  useInsertionEffect,
  useLayoutEffect,
  useMemo,
  useReducer,
  useSyncExternalStore,
  type ReactNode,
  type RefObject,
} from "react";
import type { FieldValues } from "react-hook-form";

import { getStore } from "@/registry/formwork/lib/form/core/get-store";
import type { Condition, FormStore, Scope } from "@/registry/formwork/lib/form/core/store";
import { FieldScope } from "@/registry/formwork/lib/form/core/use-field";
import {
  commitCondition,
  getConditions,
  holdsNow,
  holdsOnServer,
} from "@/registry/formwork/lib/form/fields/conditions";
import { PlaceContext, type Place } from "@/registry/formwork/lib/form/fields/other-controls";
import type { FormLike } from "@/registry/formwork/lib/form/paths";

/** The options of `useCondition`. */
export interface ConditionOptions<Values> {
  /** Says whether the fields show. Default: they do. */
  when?: (values: Values) => unknown;
  /** They keep their values while they are hidden. Default: true. */
  preserve?: boolean;
  /** The step that they are in. Default: the one around them. */
  section?: string;
  /** The fields, and anything else. */
  children?: ReactNode;
}

/** What `useCondition` returns, for the fieldset around the children. */
export interface ConditionApi {
  /** This condition, or one around it, does not hold. */
  hidden: boolean;
  /** Its `data-condition`, by which the form finds the `register`ed inputs in it. */
  conditionId?: string;
  /** The children, which are told of the condition. */
  content: ReactNode;
}

const always = (): boolean => true;

/** Has the controls in a fieldset count as blank unless `when` holds. */
export function useCondition<Values extends FieldValues>(
  form: FormLike<Values>,
  ref: RefObject<HTMLFieldSetElement | null>,
  options: ConditionOptions<Values>,
): ConditionApi {
  const { preserve = true, section, children } = options;
  const when = (options.when ?? always) as Condition["when"];
  const store = getStore(form);
  const outer = useContext(FieldScope);
  const outerPlace = useContext(PlaceContext);
  const id = useId();

  // A function written inline is new on each render. Only other source text means that React has
  // reused this component for another condition, which the fields of a closed tab must not follow.
  const source = options.when && String(when);
  const parent = outer.condition;
  const condition = useMemo(
    (): Condition | undefined => (source ? { when: always, parent } : undefined),
    [source, parent],
  );
  const isInHidden = !!outer.hidden;
  const holds = useSyncExternalStore(
    store.subscribe,
    () => !condition || holdsNow(getConditions(store), condition, when),
    () =>
      !condition ||
      holdsOnServer(getConditions(store), { id, when, isInHidden, names: findNames(children) }),
  );
  const hidden = !holds || isInHidden;

  // Other children may be another row's, so the hooks among them have to say their names again.
  const place = useMemo(
    (): (Place & { children: ReactNode }) | undefined => condition && { condition, children },
    [condition, children],
  );
  useInsertionEffect(() => place && holdPlace(place), [place]);
  useInsertionEffect(
    () => condition && commitCondition(getConditions(store), condition, { id, when, preserve }),
    [store, condition, id, when, preserve, hidden],
  );

  // Which controls the other conditions hide is known only once they have mounted.
  const [, renderAgain] = useReducer((count: number) => count + 1, 0);
  useLayoutEffect(() => {
    if (!condition || !ref.current) return;
    noteRoot(store, ref.current);
    renderAgain();
  }, [store, condition, ref]);
  useLayoutEffect(() => mendFieldset(ref.current, hidden), [ref, hidden]);

  const scope = useMemo(
    (): Scope => ({ hidden, section: section ?? outer.section, condition: condition ?? parent }),
    [hidden, section, outer.section, condition, parent],
  );
  const placed = createElement(PlaceContext, { value: place ?? outerPlace }, children);
  return {
    hidden,
    conditionId: condition && id,
    content: createElement(FieldScope, { value: scope }, placed),
  };
}

function holdPlace(place: Place): () => void {
  place.isOver = false;
  return () => void (place.isOver = true);
}

function noteRoot(store: FormStore, fieldset: Element): void {
  const root = fieldset.getRootNode();
  const conditions = getConditions(store);
  if (!(root instanceof ShadowRoot) || conditions.others.root === root) return;
  conditions.others.root = root;
  conditions.layout = undefined;
}

/** Suspense boundaries may hydrate in another order than they rendered, and React mends no attribute. */
function mendFieldset(fieldset: HTMLFieldSetElement | null, hidden: boolean): void {
  if (hidden && fieldset && !fieldset.disabled) fieldset.disabled = fieldset.hidden = true;
}

/** The names of the controls that are written out among some children, but not under another condition. */
function findNames(node: ReactNode): string[] {
  if (Array.isArray(node)) return node.flatMap(findNames);
  if (!isValidElement<{ name?: unknown; children?: ReactNode }>(node)) return [];
  const { name, children } = node.props;
  if ("when" in node.props) return [];
  const isControl = ["form", "control", "render", "onBlur"].some((prop) => prop in node.props);
  return isControl && typeof name === "string"
    ? [name, ...findNames(children)]
    : findNames(children);
}
