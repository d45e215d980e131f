import type { Options } from '../options/table.js';
import { col, cols } from '../spark/column.js';
import type { DataFrame } from '../spark/dataframe.js';
import * as fn from '../spark/functions.js';
import type { Session } from '../spark/session.js';
import { Fault } from './careful-line.js';
import { readLines } from './lines.js';
import { isStatementLine, parseLines } from './parse-lines.js';
import type { StagedInput } from './stage.js';
import { factsOfName } from './staging/names.js';

/** Marks the failure by which `Throw` stops Spark's job. The number of the file follows it. */
export const REFUSAL_MARK = 'rdf2x refused a line of file ';

/**
 * The input's statements: `subject`, `predicate`, `object`, `datatype`, `language`, `graph` and `irregular`.
 *
 * Lines that were skipped travel along, so that one pass finds both. Such a row has `skippedIn`, its file's number,
 * and `lineHash`; its other columns mean nothing.
 */
export function readStatements(session: Session, input: StagedInput, options: Options, compiled = true): DataFrame {
  const { line, fault, refused } = cols('line', 'fault', 'refused');
  const { 'input.repartition': partitions, 'input.errorHandling': errorHandling } = options;
  const strict = errorHandling === 'Throw';
  const staged = readLines(session, input);
  let lines = staged.lines.filter(isStatementLine(line));
  // The file's name is looked up only for the lines that need it, which a shuffle would make impossible.
  if (partitions) lines = lines.with({ path: staged.path }).repartition(partitions);
  const { fileNumber, ...facts } = factsOfName(partitions ? col('path') : staged.path, options);
  const stop = fn.raiseError(fn.concat(REFUSAL_MARK, fileNumber.cast('string'))).cast('int');

  const rules = { strict, checkedTerms: input.sample.checkedTerms, compiled, ...facts };
  return parseLines(lines, rules).select(...['subject', 'predicate', 'object', 'datatype', 'language', 'graph'], {
    irregular: fault.ne(Fault.None),
    skippedIn: fn.when(refused, strict ? stop : fileNumber),
    lineHash: fn.when(refused, fn.hash64(line)),
  });
}
