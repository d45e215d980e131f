import { lookUp } from '../base/collections.js';
import type { Graph } from '../graph/graph.js';
import { Rank, UNTYPED } from '../graph/kinds.js';
import { valueOrder } from '../graph/values.js';
import type { Schema } from '../schema/schema.js';
import { cols } from '../spark/column.js';
import type { DataFrame } from '../spark/dataframe.js';
import * as fn from '../spark/functions.js';
import type { Session } from '../spark/session.js';
import { cell, cellsOf } from './cells.js';
import { NOWHERE, planSlots, type Slot } from './slots.js';

const PLACE_BITS = 32;
const PLACES = 2n ** BigInt(PLACE_BITS);

const { id, tag, uri, typeSet, rank, value, key } = cols('id', 'tag', 'uri', 'typeSet', 'rank', 'value', 'key');

/**
 * The rows of all entity tables. A resource gathers one value per property, so its size follows the schema. The
 * statements are partitioned and sorted by subject already, so this needs no shuffle and no sort.
 */
export async function entityRows(
  session: Session,
  graph: Graph,
  schema: Schema,
  numbers: ReadonlyMap<string, number>,
): Promise<DataFrame> {
  const { slot, slots, values, columns } = cols('slot', 'slots', 'values', 'columns');
  const plan = planSlots(schema, numbers);
  const memberships = await session.fromRows(
    { typeSet: 'bigint', table: 'int', columns: 'array<int>' },
    plan.memberships,
  );
  const slotsOf = async (routes: readonly Slot[]): Promise<DataFrame> =>
    (await session.fromRows({ typeSet: 'bigint', property: 'bigint', slot: 'int' }, routes)).broadcast();

  const smallest = (await slotsOf(plan.single)).with({ rank: Rank.First });
  let statements = graph.statements.join(smallest, ['typeSet', 'property', 'rank'], 'left');
  if (plan.arrays.length > 0) statements = statements.union(gatherArrays(graph.statements, await slotsOf(plan.arrays)));
  // Spark interprets what a list collects, so these are hardly more than columns.
  const described = statements
    .filter(slot.isNotNull().or(uri.isNotNull()))
    .aggregate(['id', 'tag'], {
      typeSet: fn.anyValue(typeSet),
      uri: fn.collectList(uri).at(0),
      slots: fn.collectList(fn.coalesce(slot, NOWHERE)),
      values: fn.collectList(value),
    })
    .filter(uri.isNotNull());
  // One number for a value's column and its place, so that sorting moves no text.
  const places = fn.transform(slots, (each, index) => columns.at(each).times(PLACES).plus(index));
  const own = fn.transform(fn.sortArray(fn.filter(places, (place) => place.ge(0))), (place) =>
    cell(fn.shiftRight(place, PLACE_BITS).cast('int'), values.at(fn.pmod(place, PLACES).cast('int'))),
  );
  const inTables = (resources: DataFrame): DataFrame =>
    resources.join(memberships.broadcast(), ['typeSet']).with({ key: graph.settle(id, tag) });

  return inTables(described)
    .select('table', 'key', { cells: fn.concat(cellsOf(key, uri), own) })
    .union(inTables(graph.undescribed.with({ typeSet: UNTYPED })).select('table', 'key', { cells: cellsOf(key, uri) }));
}

/** One statement for all of a resource's values of a property: their array, in order. */
function gatherArrays(statements: DataFrame, routes: DataFrame): DataFrame {
  const { kind, slot } = cols('kind', 'slot');
  const inOrder = fn.sortArray(fn.collectList(fn.struct({ ...valueOrder(kind, value), value })));
  return statements
    .filter(rank.ne(Rank.Repeated))
    .join(routes, ['typeSet', 'property'])
    .aggregate(['id', 'tag', 'property'], { slot: fn.anyValue(slot), value: fn.toJson(inOrder.field('value')) });
}

/** The rows of `_attributes`. */
export async function attributeRows(
  session: Session,
  graph: Graph,
  schema: Schema,
  number: number,
): Promise<DataFrame> {
  const { predicate, datatype, language } = cols('predicate', 'datatype', 'language');
  const routes = await session.fromRows(
    { typeSet: 'bigint', property: 'bigint', predicate: 'int', datatype: 'string', language: 'string' },
    schema.valueRoutes
      .filter((route) => route.toAttributes)
      .map(({ typeSet: set, property }) => ({
        ...property,
        typeSet: set,
        property: property.key,
        predicate: lookUp(schema.predicates, property.predicate).number,
      })),
  );
  return graph.statements
    .filter(rank.ne(Rank.Repeated))
    .select('typeSet', 'property', 'value', { key: graph.settle(id, tag) })
    .join(routes.broadcast(), ['typeSet', 'property'])
    .select({ table: number }, 'key', { cells: cellsOf(key, predicate, datatype, language, value) });
}
