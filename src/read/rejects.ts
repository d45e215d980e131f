import type { Rdf2xError } from '../base/errors.js';
import type { Options } from '../options/table.js';
import { col, cols, lit, type Column } from '../spark/column.js';
import type { DataFrame } from '../spark/dataframe.js';
import * as fn from '../spark/functions.js';
import { sparkPath, type Session } from '../spark/session.js';
import { SparkError } from '../spark/spark-error.js';
import { reasonFor } from './careful-line.js';
import type { InputFile } from './detect.js';
import { readLines } from './lines.js';
import { isStatementLine, parseLines } from './parse-lines.js';
import { blameRemoteFile, diskUnseen, isDiskUnseen } from './remote/blame.js';
import { SHOWN_CHARACTERS, syntaxError, THROW_REMEDY, type Skipped } from './skipped.js';
import type { StagedInput } from './stage.js';
import { factsOfName } from './staging/names.js';
import { REFUSAL_MARK } from './statements.js';
import { isLineBased } from './syntax.js';

/** What the first pass saw of the lines that Spark skipped. */
export interface SkippedLines {
  readonly count: number;
  readonly fileNumbers: ReadonlySet<number>;
  /** The lines' hashes, where they are few. With them, no other line needs parsing again. */
  readonly hashes?: readonly bigint[] | undefined;
}

export interface Rejects {
  readonly count: number;
  readonly first: readonly Skipped[];
  /** The rows of `_errors`, with `fileNumber`. */
  readonly rows: DataFrame;
}

const FIRST_FEW = 3;

/** All skipped pieces with their places, or nothing where there are none. */
export async function findRejects(
  session: Session,
  input: StagedInput,
  lines: SkippedLines,
  options: Options,
): Promise<Rejects | undefined> {
  const count = input.skippedCount + lines.count;
  if (count === 0) return undefined;
  const files = input.files.filter((file) => lines.fileNumbers.has(file.number));
  const inSpark = files.length > 0 ? [numberRefusedLines(session, input, files, lines.hashes, options)] : [];
  const [some, ...more] = [...(input.skippedCount > 0 ? [skippedByDriver(session, input)] : []), ...inSpark];
  const rows = await session.keep(await withNames(session, input, (some as DataFrame).union(...more)), 'DISK_ONLY');
  return { count, first: await firstOf(rows), rows };
}

/** Turns a failure of the first pass into the fault of the input that caused it, if any did. */
export async function blameInput(
  error: unknown,
  session: Session,
  input: StagedInput,
  options: Options,
): Promise<unknown> {
  if (!(error instanceof SparkError)) return error;
  const refusedIn = new RegExp(`${REFUSAL_MARK}(\\d+)`).exec(error.details)?.[1];
  if (refusedIn) return (await firstFault(session, input, Number(refusedIn), options)) ?? error;
  if (!input.uploaded && isDiskUnseen(error)) return diskUnseen('INPUT_UNREADABLE', input.folder);
  return blameRemoteFile(error, input.files) ?? error;
}

/** The first line that `Throw` refuses in the line-based files up to that number. */
export async function firstFault(
  session: Session,
  input: StagedInput,
  lastFile: number,
  options: Options,
): Promise<Rdf2xError | undefined> {
  const files = input.files.filter((file) => file.number <= lastFile && isLineBased(file));
  if (files.length === 0) return undefined;
  // A bundle may hold later files too.
  const refused = numberRefusedLines(session, input, files, undefined, options).filter(col('fileNumber').le(lastFile));
  const [first] = await firstOf(await withNames(session, input, refused));
  return first && syntaxError(first, THROW_REMEDY);
}

/**
 * Reads files again to number their refused lines. Spark reads a file in blocks and knows no line numbers: a line's
 * number is its place in its block plus the lines of the blocks before.
 */
function numberRefusedLines(
  session: Session,
  input: StagedInput,
  files: readonly InputFile[],
  hashes: readonly bigint[] | undefined,
  options: Options,
): DataFrame {
  const { line, path, fault, refused, counter } = cols('line', 'path', 'fault', 'refused', 'counter');
  const { file, block, at, lines, first } = cols('file', 'block', 'at', 'lines', 'first');
  const suspect = isStatementLine(line).and(hashes ? fn.hash64(line).isIn(hashes) : lit(true));
  const { fileNumber, ...facts } = factsOfName(path, options);
  const staged = readLines(session, input, files);
  const numbered = staged.lines.select({
    line: fn.when(suspect, line),
    path: staged.path,
    block: staged.block,
    counter: staged.counter,
  });
  const bad = line.isNotNull().and(refused);
  const groups = parseLines(numbered, {
    strict: options['input.errorHandling'] === 'Throw',
    checkedTerms: [],
    compiled: false,
    ...facts,
  })
    .select('block', 'counter', {
      file: fileNumber,
      at: fn.when(bad, counter),
      text: fn.when(bad, fn.makeValidUtf8(fn.substring(line, 1, SHOWN_CHARACTERS))),
      reason: fn.when(bad, reasonFor(line, fault)),
    })
    // One row per refused line, and one for all other lines of a block.
    .aggregate(['file', 'block', 'at', 'text', 'reason'], { lines: fn.count(1), first: fn.min(counter) });

  const inBlock = { partitionBy: [file, block], orderBy: [], whole: true };
  const linesBefore = fn
    .sum(lines)
    .over({ partitionBy: [file], orderBy: [block] })
    .minus(fn.sum(lines).over(inBlock));
  return groups
    .with({ line: linesBefore.plus(at.minus(fn.min(first).over(inBlock))).plus(1) })
    .filter(at.isNotNull())
    .select({ fileNumber: file }, 'line', 'text', 'reason');
}

function skippedByDriver(session: Session, { skippedPath, uploaded }: StagedInput): DataFrame {
  const part = (index: number): Column => fn.jsonPath(col('value'), `$[${index}]`);
  return session
    .read('text', [uploaded?.skippedPath ?? sparkPath(skippedPath)])
    .filter(col('value').ne(''))
    .select({ fileNumber: part(0).cast('int'), line: part(1).cast('bigint'), text: part(2), reason: part(3) });
}

async function withNames(session: Session, { files }: StagedInput, rows: DataFrame): Promise<DataFrame> {
  const names = files.map((file) => ({ fileNumber: file.number, file: file.name }));
  return rows.join((await session.fromRows({ fileNumber: 'int', file: 'string' }, names)).broadcast(), ['fileNumber']);
}

async function firstOf(rows: DataFrame): Promise<Skipped[]> {
  const first = await rows.orderBy('fileNumber', 'line').limit(FIRST_FEW).collect<Skipped>();
  return first.map(({ file, line, text, reason }) => ({ file, line: Number(line), text, reason }));
}
