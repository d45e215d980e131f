import { getOrAdd, lookUp } from '../base/collections.js';
import type { Schema } from '../schema/schema.js';

/** A property's number among those that the resources with one set of types have in columns. */
export interface Slot {
  readonly typeSet: bigint;
  readonly property: bigint;
  readonly slot: number;
}

export interface Slots {
  /** For a property's smallest value, and for the array of all. One property may have both. */
  readonly single: readonly Slot[];
  readonly arrays: readonly Slot[];
  /** Each table of each set of types, with the column that it has for each slot. */
  readonly memberships: readonly { typeSet: bigint; table: number; columns: readonly number[] }[];
}

/** In place of a slot or a column. */
export const NOWHERE = -1;

export function planSlots({ valueRoutes, memberships }: Schema, numbers: ReadonlyMap<string, number>): Slots {
  const [single, arrays]: [Slot[], Slot[]] = [[], []];
  const byTypeSet = new Map<bigint, { slots: number; tables: Map<string, number[]> }>();
  for (const { typeSet, property, cells } of valueRoutes) {
    const own = getOrAdd(byTypeSet, typeSet, () => ({ slots: 0, tables: new Map<string, number[]>() }));
    for (const isArray of new Set(cells.map((each) => each.isArray))) {
      const slot = own.slots++;
      (isArray ? arrays : single).push({ typeSet, property: property.key, slot });
      for (const { table, column } of cells.filter((each) => each.isArray === isArray))
        getOrAdd(own.tables, table, () => [])[slot] = column;
    }
  }
  const columnsOf = (typeSet: bigint, table: string): number[] =>
    Array.from(byTypeSet.get(typeSet)?.tables.get(table) ?? [], (column: number | undefined) => column ?? NOWHERE);
  return {
    single,
    arrays,
    memberships: [...memberships].flatMap(([typeSet, names]) =>
      names.map((name) => ({ typeSet, table: lookUp(numbers, name), columns: columnsOf(typeSet, name) })),
    ),
  };
}
