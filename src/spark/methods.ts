import { col } from './column.js';
import type { DataFrame } from './dataframe.js';
import * as fn from './functions.js';

/**
 * The same rows, for which Spark's generated code goes on in a new method. The JVM inlines nothing into a method of
 * over 8,000 bytes, and interprets one of 20,000 for many seconds.
 *
 * Spark starts a method at a step that uses each of its columns twice. So name all that later steps read: `large` for
 * text and arrays, `small` for numbers and booleans. One that is left out costs speed, and changes no result.
 */
export function inNewMethod(frame: DataFrame, large: readonly string[], small: readonly string[]): DataFrame {
  // Spark would drop the second operand of `coalesce` where the first is never null.
  const twice = [
    ...large.map((name) => [name, fn.coalesce(col(name), col(name))] as const),
    ...small.map((name) => [name, fn.greatest(col(name), col(name))] as const),
  ];
  return frame.with(Object.fromEntries(twice));
}
