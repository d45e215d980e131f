import type { Source } from '../convert.js';
import { groupStatements, type Grouped } from '../graph/graph.js';
import { ID_RANGE } from '../graph/ids.js';
import type { Selection } from '../graph/selection.js';
import { readInput } from '../load.js';
import type { Options } from '../options/table.js';
import type { Inputs } from '../read/inputs.js';
import type { Rejects } from '../read/rejects.js';
import type { StagedInput } from '../read/stage.js';
import type { Spark } from '../spark/connect.js';
import type { DataFrame } from '../spark/dataframe.js';
import { tune, type Tuning } from '../tuning.js';

/** An input that Spark has read once and keeps. As a source it serves any number of conversions. */
export interface HeldInput extends Source {
  /** With the reader's columns, and its rows for skipped lines. */
  readonly statements: DataFrame;
  /** As the options of the reading have them grouped. */
  readonly grouped: Grouped;
  readonly rejects: Rejects | undefined;
}

const DECIDES_GROUPING = /^rdf\.|^instances\.defaultLanguage$/;

export async function holdInput(
  spark: Spark,
  inputs: Inputs,
  staged: StagedInput,
  options: Options,
): Promise<HeldInput> {
  const { session } = spark;
  // A graph's frames and its tables share what Spark keeps, which it finds by their plans. So none is detached.
  const group = (selection: Selection, tuning: Tuning, given: Options): Promise<Grouped> =>
    groupStatements(session, selection, { ...tuning, detached: false, idRange: ID_RANGE }, given);

  const { result, rejects } = await readInput(spark, staged, options, async (selection, tuning) => {
    const statements = await session.keep(selection.statements, options.cacheLevel);
    // Nothing is released: what a filter keeps may be the very rows that are kept here.
    const held = { ...selection, statements, release: () => Promise.resolve() };
    const grouped = await group(held, tuning, options);
    return { held, grouped, count: grouped.survey.statements, skipped: grouped.skipped };
  });

  // Grouping drops what its options do not need, so other options group the kept statements again.
  const groupings = new Map([[groupingKey(options), result.grouped]]);
  const open: Source['open'] = async (run, work) => {
    await run.prepare?.(spark);
    const tuning = await tune(spark, staged.sample, run.options);
    const key = groupingKey(run.options);
    const grouped =
      groupings.get(key) ?? (await run.stages.run('group', () => group(result.held, tuning, run.options)));
    groupings.set(key, grouped);
    return work(spark, { grouped, rejects });
  };
  return { warnings: inputs.warnings, open, statements: result.held.statements, grouped: result.grouped, rejects };
}

function groupingKey(options: Options): string {
  const deciding = Object.entries(options).filter(([name]) => DECIDES_GROUPING.test(name));
  return JSON.stringify([options['output.layout'] === 'Entities', deciding]);
}
