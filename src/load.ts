import type { Rdf2xError } from './base/errors.js';
import { groupStatements, type Grouped } from './graph/graph.js';
import { rewriteStatements } from './graph/rewrite.js';
import type { Selection } from './graph/selection.js';
import { filterStatements } from './graph/statement-filters.js';
import type { Options } from './options/table.js';
import { blameInput, findRejects, firstFault, type Rejects, type SkippedLines } from './read/rejects.js';
import { syntaxError, type Skipped } from './read/skipped.js';
import type { StagedInput } from './read/stage.js';
import { readStatements } from './read/statements.js';
import type { Pins } from './schema/pins.js';
import type { Spark } from './spark/connect.js';
import { tune, type Tuning } from './tuning.js';

/** What the first pass over the statements must have seen of them. */
interface Pass {
  readonly count: number;
  readonly skipped: SkippedLines;
}

/** The input in Spark, grouped by subject, and what was skipped of it. */
export interface Loaded {
  readonly grouped: Grouped;
  readonly rejects: Rejects | undefined;
  /** Where `grouped` also has the statements of an output that is appended to. */
  readonly appended?: {
    readonly round: number;
    readonly pins: Pins;
    /** Its errors and the input's. */
    readonly errors: Rejects | undefined;
  };
}

/** Reads the staged input into Spark, grouped by subject. */
export async function load(spark: Spark, input: StagedInput, options: Options, idRange: number): Promise<Loaded> {
  const { result, rejects } = await readInput(spark, input, options, async (selection, tuning) => {
    const grouped = await groupStatements(spark.session, selection, { ...tuning, idRange }, options);
    return { grouped, count: grouped.survey.statements, skipped: grouped.skipped };
  });
  return { grouped: result.grouped, rejects };
}

/**
 * Reads the staged input, and has `work` go over the statements that the flavor and the language, graph and predicate
 * filters leave. It fails where the input is worse than the options allow.
 */
export async function readInput<T extends Pass>(
  spark: Spark,
  input: StagedInput,
  options: Options,
  work: (selection: Selection, tuning: Tuning) => Promise<T>,
): Promise<{ result: T; selection: Selection; rejects: Rejects | undefined }> {
  const { session } = spark;
  const tuning = await tune(spark, input.sample, options);
  if (input.fault) throw (await firstFault(session, input, input.fault.fileNumber, options)) ?? input.fault.error;

  const pass = async (): Promise<[Selection, T]> => {
    const read = readStatements(session, input, options, tuning.compiled);
    const rewritten = await rewriteStatements(session, read, options);
    const filtered = await filterStatements(session, rewritten, options);
    const selection = { ...filtered, warnings: [...input.warnings, ...filtered.warnings] };
    return [selection, await work(selection, tuning)];
  };
  const [selection, result] = await pass().catch(async (error: unknown) => {
    throw await blameInput(error, session, input, options);
  });
  const rejects = await findRejects(session, input, result.skipped, options);
  if (rejects) refuseIfHopeless(rejects, result.count > 0 || Object.keys(selection.filtered).length > 0, options);
  return { result, selection, rejects };
}

function refuseIfHopeless({ count, first: [first] }: Rejects, hasStatements: boolean, options: Options): void {
  const failure = (remedy: string): Rdf2xError => syntaxError(first as Skipped, remedy);
  if (!hasStatements) throw failure('No statement could be read. Check that the file is RDF, or give --input.format.');
  const allowed = options['input.maxErrors'] ?? Infinity;
  if (count > allowed) {
    throw failure(
      `That is the first of ${count} bad pieces, and --input.maxErrors is ${allowed}. Correct them, or raise it.`,
    );
  }
}
