import { sum } from '../base/collections.js';
import type { Options } from '../options/table.js';
import type { SkippedLines } from '../read/rejects.js';
import { cols } from '../spark/column.js';
import type { DataFrame } from '../spark/dataframe.js';
import type { Session } from '../spark/session.js';
import type { Tuning } from '../tuning.js';
import { groupBySubject, keepAsText, SMALL_GROUPED } from './group.js';
import type { Held } from './held.js';
import { settleIds, type Settle } from './ids.js';
import { keep, type Keeping } from './keeping.js';
import { Kind, UNTYPED } from './kinds.js';
import { keepLinks, surveyLinks, undescribedResources } from './links.js';
import type { Profile } from './profile.js';
import { findRdfSchema } from './rdf-schema.js';
import { findUnfitNumbers } from './scales.js';
import type { Removals, Selection } from './selection.js';
import { surveyStatements, typeSetOf, type Survey } from './survey.js';
import { warnOfUnusedTypes } from './type-filter.js';

/** The statements by subject, kept in Spark, and what they showed. */
export interface Surveyed {
  readonly statements: DataFrame;
  readonly survey: Survey;
  readonly held?: Held;
}

export interface Grouped extends Surveyed, Removals {
  /** The same before the resource filter. Kinds, names, labels and the hierarchy come from these. */
  readonly whole: Surveyed;
  readonly skipped: SkippedLines;
  readonly idRange: number;
  readonly keeping: Keeping;
}

/** The input as resources. Tables are made from this alone. */
export interface Graph {
  /** See `group.ts`. */
  readonly statements: DataFrame;
  /** See `links.ts`. */
  readonly links: DataFrame;
  readonly undescribed: DataFrame;
  readonly settle: Settle;
  readonly profile: Profile;
  readonly warnings: readonly string[];
}

const MAX_LINE_HASHES = 10_000;
const TYPICAL_IRI_BYTES = 60;

/** Parses and groups the input. This is the one pass over it. */
export async function groupStatements(
  session: Session,
  selection: Selection,
  layout: Tuning & { readonly idRange: number },
  options: Options,
): Promise<Grouped> {
  const { statements: input, filtered, warnings } = selection;
  const { idRange, detached } = layout;
  const keeping = { level: options.cacheLevel, detached };
  const first = await keep(session, groupBySubject(input, layout, options), SMALL_GROUPED, keeping);
  let statements = first.rows;
  let survey = await surveyStatements(statements, options);
  await selection.release();
  const isUnfit = await findUnfitNumbers(statements, survey.numbers);
  if (isUnfit) {
    statements = (await keep(session, keepAsText(statements, isUnfit, options), SMALL_GROUPED, keeping)).rows;
    survey = await surveyStatements(statements, options);
    await first.release();
  }
  survey.irregular += selection.irregular;
  const whole = { statements, survey };
  return { ...whole, whole, filtered, warnings, skipped: await skippedLines(statements, survey), idRange, keeping };
}

/** Finds the types at both ends of each link, the resources that are objects only, the final IDs and the labels. */
export async function linkResources(session: Session, grouped: Grouped, options: Options): Promise<Graph> {
  const { statements, survey, whole, filtered, idRange } = grouped;
  const links = await keepLinks(session, statements, idRange, grouped.keeping);
  const undescribed = undescribedResources(links);
  const subjects = statements.filter(cols('uri').uri.isNotNull()).select('id', 'tag', 'uri');
  const [linkGroups, { parents, labels, warnings }, { settle, count }] = await Promise.all([
    surveyLinks(links, survey.properties),
    findRdfSchema(session, whole, options),
    settleIds(subjects.union(undescribed), idRange, whole.held?.resources),
  ]);

  const objectsOnly = count - sum(survey.typeSets.values(), (typeSet) => typeSet.resources);
  if (objectsOnly > 0) {
    typeSetOf(survey, UNTYPED).resources += objectsOnly;
    typeSetOf(survey, UNTYPED).uriBytes += objectsOnly * TYPICAL_IRI_BYTES;
  }
  const profile = {
    predicates: whole.survey.predicates,
    typeSets: [...survey.typeSets.values()],
    allTypeSets: [...whole.survey.typeSets.values()],
    links: linkGroups,
    numbers: whole.survey.numbers,
    irregular: survey.irregular,
    ...{ parents, labels, filtered },
  };
  const ofTypes = await warnOfUnusedTypes(session, profile, options);
  return { statements, links, undescribed, settle, profile, warnings: [...grouped.warnings, ...ofTypes, ...warnings] };
}

async function skippedLines(statements: DataFrame, { skipped }: Survey): Promise<SkippedLines> {
  const { kind, value } = cols('kind', 'value');
  const count = sum(skipped.values(), (lines) => lines);
  const found = { count, fileNumbers: new Set(skipped.keys()) };
  if (count === 0 || count > MAX_LINE_HASHES) return found;
  const rows = await statements.filter(kind.eq(Kind.Skipped)).select({ value }).collect<{ value: string }>();
  return { ...found, hashes: rows.map((row) => BigInt(row.value)) };
}
