import { inParallel } from '../../base/collections.js';
import type { Table } from '../../schema/schema.js';
import { call, cols, type Column } from '../../spark/column.js';
import type { Spark } from '../../spark/connect.js';
import type { DataFrame } from '../../spark/dataframe.js';
import * as fn from '../../spark/functions.js';
import type { Session } from '../../spark/session.js';
import { rewriteArrays } from '../../tables/arrays.js';
import type { Tables } from '../../tables/tables.js';
import { markOf, unbundle } from './bundles.js';
import { STYLES, type LineFormat } from './line-formats.js';
import {
  gatherParts,
  PART,
  PARTS_SCHEMA,
  partsOfTable,
  type Part,
  type PartWriter,
  type WrittenPart,
} from './parts.js';
import { scratchFor } from './scratch.js';
import { dataFiles } from './spark-files.js';

const { cells, joints } = cols('cells', 'joints');

/** Writes all parts of all tables in one job. Each row costs its cells, however many columns its table has. */
export function lineWriter(spark: Spark, tables: Tables, format: LineFormat): PartWriter {
  const { session, cores } = spark;
  const write = async (parts: readonly Part[], scratch: string): Promise<WrittenPart[]> => {
    const openings = await session.fromRows(
      { part: 'int', key: 'bigint', line: 'string' },
      parts.map(({ number, table }) => {
        const header = format.header ? [format.header(table.columns.map(({ name }) => name))] : [];
        return { part: number, key: -1n, line: [markOf(number), ...header].join('\n') };
      }),
    );
    const lines = (await records(session, tables, parts, format)).select('part', 'key', 'line');
    const { uri, options, fetch } = scratchFor(spark, scratch);
    await gatherParts(lines.union(openings), parts, cores)
      .with({ rough: roughOrder() })
      .sortWithinPartitions('rough', 'key', 'line')
      .select('line')
      .write({ format: 'text', path: uri, options });
    await fetch();

    const written: WrittenPart[] = [];
    await inParallel(await dataFiles(scratch), 4, async (bundle) => {
      for (const { number, path, records } of await unbundle(bundle, format.quote)) {
        written[number] = { path, rows: records - (format.header ? 1 : 0) };
      }
    });
    return written;
  };
  return { extension: format.extension, write };
}

/** Orders by part, and nearly by key. Spark compares its first sort column without looking at the rows. */
function roughOrder(): Column {
  const { part, key } = cols('part', 'key');
  const leadingBits = fn.least(fn.greatest(fn.shiftRight(key, 12), 0), 2n ** 40n - 1n);
  return part.times(2n ** 40n).plus(leadingBits);
}

/** Each row's `table`, `part` and `key`, and its record as `line`. */
export async function records(
  session: Session,
  tables: Tables,
  parts: readonly Part[],
  format: LineFormat,
): Promise<DataFrame> {
  const layouts = await session.fromRows(
    { ...PARTS_SCHEMA, blank: 'binary', holes: 'array<int>', styles: 'array<int>', joints: 'array<string>' },
    parts
      .filter((part) => part.index === 0)
      .map((part) => ({
        ...partsOfTable(part),
        ...layoutOf(part.table, format),
        joints: jointsOf(part.table, format),
      })),
  );
  const { rows } = await rewriteArrays(session, tables, ({ type }) => STYLES[type], format.array.text);
  return rows
    .join(layouts.broadcast(), ['table'])
    .select('table', { part: PART }, 'key', { line: fn.when(joints.isNull(), record(format), relationRecord(format)) });
}

/** A table's record with every column null, where in its bytes each null starts, and each column's style. */
function layoutOf({ columns }: Table, format: LineFormat): { blank: Buffer; holes: number[]; styles: number[] } {
  let [blank, bytes] = ['', 0];
  const holes = columns.map(({ name }, place) => {
    const piece = format.before(name, place) + format.missing;
    blank += piece;
    bytes += Buffer.byteLength(piece);
    return bytes - format.missing.length;
  });
  const styles = columns.map(({ type, isArray }) => (isArray ? format.array.style : STYLES[type]));
  return { blank: Buffer.from(blank + format.closing), holes, styles };
}

/** What stands between a relation's numbers, which are never null. */
function jointsOf({ role, columns }: Table, format: LineFormat): string[] | null {
  return role === 'relation' ? columns.map(({ name }, place) => format.before(name, place)) : null;
}

/** Most rows are a relation's. They have two or three cells, and need no loop over them. */
function relationRecord(format: LineFormat): Column {
  const pieces = [0, 1, 2].flatMap((place) => [joints.at(place), cells.at(place).field('text')]);
  return call('concat_ws', '', ...pieces, format.closing);
}

function record(format: LineFormat): Column {
  const { blank, holes, styles } = cols('blank', 'holes', 'styles');
  const endOf = (cell: Column): Column => holes.at(cell.field('column')).plus(format.missing.length);
  const pieces = fn.transform(cells, (cell, index) => {
    const from = fn.coalesce(endOf(cells.at(index.minus(1))), 0);
    const gap = fn.substring(blank, from.plus(1), holes.at(cell.field('column')).minus(from));
    const style = styles.at(cell.field('column'));
    return fn.concat(gap.cast('string'), fn.coalesce(format.value(cell.field('text'), style), format.missing));
  });
  return fn.concat(fn.join(pieces, ''), fn.substring(blank, endOf(fn.elementAt(cells, -1)).plus(1)).cast('string'));
}
