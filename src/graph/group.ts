import { SUBCLASS_OF } from '../base/vocabulary.js';
import type { Options } from '../options/table.js';
import { col, cols, lit, type Column } from '../spark/column.js';
import type { DataFrame } from '../spark/dataframe.js';
import * as fn from '../spark/functions.js';
import { IS_HELD } from './held.js';
import { hashedId, tagOf } from './ids.js';
import type { SmallColumns } from './keeping.js';
import { Kind, Rank, UNTYPED } from './kinds.js';
import { defaultLanguage } from './languages.js';
import { withTerms } from './terms.js';
import { isIri, valueOrder, withValues } from './values.js';

/**
 * The columns of the grouped statements. They stay one row per statement, sorted by subject, so no row grows with
 * a resource.
 *
 * - `id`, `tag`: the subject. `typeSet`: a hash of its declared types.
 * - `uri`: the subject's IRI, on its first row alone. `subclass`: the same, on rows that feed the hierarchy.
 * - `property`: a hash of predicate, kind, datatype and language. `rank`: see {@link Rank}.
 * - `subject`: for the other layouts than `Entities`, the subject's IRI on every row.
 * - A skipped line has no `uri`; its `predicate` is its file's number, and its `value` its hash.
 */
const CARRIED = ['predicate', 'kind', 'datatype', 'language', 'value', 'written', 'irregular'];
const GROUPED = ['id', 'tag', 'typeSet', 'uri', 'subclass', 'property', 'rank', ...CARRIED];
export const SMALL_GROUPED: SmallColumns = { kind: 'byte', rank: 'byte', irregular: 'boolean' };

const { id, tag, uri, subject, predicate, kind, datatype, language, value, property } = cols(
  ...(['id', 'tag', 'uri', 'subject', 'predicate', 'kind', 'datatype', 'language', 'value', 'property'] as const),
);

interface Grouping {
  readonly partitions: number;
  readonly idRange: number;
  readonly compiled: boolean;
}

/** Groups statements by subject in one shuffle and one sort. */
export function groupBySubject(
  statements: DataFrame,
  { partitions, idRange, compiled }: Grouping,
  options: Options,
): DataFrame {
  const { skippedIn, lineHash, types, previous } = cols('skippedIn', 'lineHash', 'types', 'previous');
  const skipped = kind.eq(Kind.Skipped);
  const feedsHierarchy = predicate
    .isIn(options['rdf.collectSubclassGraph'] ? [SUBCLASS_OF, ...options['rdf.subclassPredicate']] : [])
    .and(kind.isIn([Kind.Type, Kind.Link]))
    .and(isIri(uri).and(isIri(value)));

  const asEntities = options['output.layout'] === 'Entities';
  const shuffled = (asEntities ? withValues(statements, options, compiled) : withTerms(statements, options))
    .with({
      id: fn.when(skipped, lineHash, hashedId(subject, idRange)),
      uri: fn.when(skipped.not(), subject),
      predicate: fn.when(skipped, skippedIn.cast('string'), predicate),
      value: fn.when(skipped, lineHash.cast('string'), value),
    })
    .select('id', 'uri', ...CARRIED)
    .repartition(partitions, 'id')
    .with({ tag: tagOf(uri) });
  const ownTypes = fn.collectSet(fn.when(kind.eq(Kind.Type), fn.hash64(value)));
  return ranked(shuffled, [id, tag, uri], options, { types: ownTypes })
    .with({
      typeSet: fn.when(fn.size(types).eq(0), UNTYPED, fn.hash64(fn.sortArray(types))),
      subclass: fn.when(feedsHierarchy, uri),
      uri: fn.when(previous.isNull(), uri),
      subject: uri,
    })
    .select(...GROUPED, ...(asEntities ? [] : ['subject']));
}

/** Turns the numbers that `isUnfit` picks back into the text that they were, and ranks the statements again. */
export function keepAsText(grouped: DataFrame, isUnfit: Column, options: Options): DataFrame {
  const { written } = cols('written');
  const changed = grouped.with({ kind: fn.when(isUnfit, Kind.Unfit, kind), value: fn.when(isUnfit, written, value) });
  return ranked(changed, [id, tag], options, {}).select(...GROUPED);
}

/** The language as a property has it: the default one counts as none. */
export function propertyLanguage(options: Options): Column {
  const preset = defaultLanguage(options);
  return preset === undefined ? language : fn.when(language.ne(preset), language);
}

/** The datatype as a property has it: only where it is the kind. */
export function propertyDatatype(): Column {
  return fn.when(kind.ge(Kind.Other), datatype);
}

/** Adds `property`, `rank`, and aggregates over all of a subject's rows, in a single pass of Spark's window operator. */
function ranked(
  rows: DataFrame,
  partitionBy: Column[],
  options: Options,
  perSubject: Record<string, Column>,
): DataFrame {
  const { magnitude, order, previous, previousValue } = cols('magnitude', 'order', 'previous', 'previousValue');
  const appends = options['output.saveMode'] === 'Append';
  const window = { partitionBy, orderBy: [property, magnitude, order, value, ...(appends ? [IS_HELD.not()] : [])] };
  const aggregates = Object.entries(perSubject).map(
    ([name, each]) => [name, each.over({ ...window, whole: true })] as const,
  );
  const withRanks = rows
    .with({
      property: fn.hash64(predicate, kind, propertyDatatype(), propertyLanguage(options)),
      ...valueOrder(kind, value),
    })
    .with({
      previous: fn.lag(property).over(window),
      previousValue: fn.lag(value).over(window),
      ...Object.fromEntries(aggregates),
    })
    .with({
      rank: fn.when(
        previous.eq(property),
        fn.when(previousValue.eq(value), Rank.Repeated, Rank.Further),
        lit(Rank.First),
      ),
    });
  return appends ? withRanks.filter(IS_HELD.and(col('rank').eq(Rank.Repeated)).not()) : withRanks;
}
