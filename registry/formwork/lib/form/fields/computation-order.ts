import type { FieldValues } from "react-hook-form";

import type {
  FieldBehavior,
  FieldRecord,
  FormStore,
} from "@/registry/formwork/lib/form/engine/store";
import { overlaps, parentOf } from "@/registry/formwork/lib/form/engine/values";

// A computed value may depend on others, in any order on the page. This file finds a form's computed
// fields, and the order in which to work them out.

/** What a computed field gives to `useField`, beside the usual options. */
export interface Computation extends FieldBehavior {
  /** The names that `compute` reads. */
  deps: readonly string[];
  /** Works the value out. */
  compute: (get: (name: string) => unknown, values: FieldValues) => unknown;
}

/** The record of a computed field. */
type ComputedRecord = FieldRecord & { options: Computation };

/** The computed fields that are not hidden, each after those it depends on. */
export function sortComputations(store: FormStore): { order: ComputedRecord[]; cycle?: string[] } {
  const all = [...store.fields.values()]
    .flatMap((named) => [...named])
    .filter((field) => "compute" in field.options && !field.isHidden);
  const findSources = indexByName(all as ComputedRecord[]);
  const order = new Set<ComputedRecord>();
  let cycle: string[] | undefined;

  function visit(field: ComputedRecord, trail: ComputedRecord[]): void {
    if (order.has(field) || cycle) return;
    if (trail.includes(field)) {
      cycle = [...trail.slice(trail.indexOf(field)), field].map(({ name }) => name);
      return;
    }
    for (const dep of getDeps(field)) {
      // A field may depend on the group that it is in.
      for (const source of findSources(dep))
        if (source !== field || dep === source.name) visit(source, [...trail, field]);
    }
    order.add(field);
  }
  for (const field of all) visit(field as ComputedRecord, []);
  return cycle ? { order: [], cycle } : { order: [...order] };
}

/** A field's dependencies. Those in its own row have moved if it has. */
export function getDeps({ name, renderedName, options }: ComputedRecord): readonly string[] {
  if (name === renderedName) return options.deps;
  const keys = name.split(".");
  const oldKeys = renderedName.split(".");
  return options.deps.map((dep) => {
    const depKeys = dep.split(".");
    let shared = 0;
    while (shared < depKeys.length && depKeys[shared] === oldKeys[shared]) shared++;
    return [...keys.slice(0, shared), ...depKeys.slice(shared)].join(".");
  });
}

/** Gives a function that finds the fields at, inside or around a name. */
function indexByName(fields: ComputedRecord[]): (name: string) => ComputedRecord[] {
  const inside = new Map<string, ComputedRecord[]>();
  for (const field of fields) {
    for (let at = field.name; at; at = parentOf(at)) {
      if (!inside.has(at)) inside.set(at, []);
      inside.get(at)!.push(field);
    }
  }
  return function find(name): ComputedRecord[] {
    if (inside.has(name) || !name) return inside.get(name) ?? [];
    return find(parentOf(name)).filter((field) => overlaps(field.name, name));
  };
}
