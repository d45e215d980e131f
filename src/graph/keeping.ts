import { call, col } from '../spark/column.js';
import type { DataFrame } from '../spark/dataframe.js';
import * as fn from '../spark/functions.js';
import type { Session } from '../spark/session.js';
import type { StorageLevel } from '../spark/storage-level.js';

/** How Spark keeps the rows that a conversion reads again and again. */
export interface Keeping {
  readonly level: StorageLevel;
  /** Without the plan that made them. Later plans are far smaller then, but lost rows cannot be made again. */
  readonly detached: boolean;
}

export interface Kept {
  readonly rows: DataFrame;
  readonly release: () => Promise<void>;
}

/** Columns of booleans, which may be null, and of numbers from 0 to 255, which may not. */
export type SmallColumns = Readonly<Record<string, 'boolean' | 'byte'>>;

const NULL = 2;

/**
 * A frame that is computed once. In Spark's cache its small columns are one `bigint`: with no other types than that and
 * text, the JVM inlines the code that fills and reads the columns.
 */
export async function keep(session: Session, frame: DataFrame, small: SmallColumns, how: Keeping): Promise<Kept> {
  if (how.detached && how.level !== 'NONE') {
    return { rows: await frame.checkpoint({ lazy: true, level: how.level }), release: () => Promise.resolve() };
  }
  const fields = Object.entries(small).map(([name, type], place) => ({ name, type, shift: place * 8 }));
  const packed = fields
    .map(({ name, shift }) => call('shiftleft', fn.coalesce(col(name).cast('bigint'), NULL), shift))
    .reduce((all, more) => call('|', all, more));
  const kept = await session.keep(frame.with({ packed }).drop(...Object.keys(small)), how.level);
  const unpacked = fields.map(({ name, type, shift }) => {
    const byte = call('&', fn.shiftRight(col('packed'), shift), 255);
    return [name, type === 'byte' ? byte.cast('int') : fn.when(byte.ne(NULL), byte.eq(1))] as const;
  });
  return { rows: kept.with(Object.fromEntries(unpacked)).drop('packed'), release: () => kept.unpersist() };
}
