import { lookUp } from '../base/collections.js';
import { col, cols } from '../spark/column.js';
import type { DataFrame } from '../spark/dataframe.js';
import * as fn from '../spark/functions.js';
import type { Session } from '../spark/session.js';
import { IS_HELD } from './held.js';
import { hashedId, tagOf } from './ids.js';
import { keep, type Keeping } from './keeping.js';
import { Kind, Rank, UNTYPED } from './kinds.js';
import type { LinkGroup, Property } from './profile.js';

/**
 * Each link with the types of both ends: `id`, `tag` and `from` for its subject, `toId`, `toTag` and `to` for its
 * object, `property`, `repeated` and `held`. `undescribed` is the object's IRI where no statement is about it.
 */
export async function keepLinks(
  session: Session,
  grouped: DataFrame,
  idRange: number,
  how: Keeping,
): Promise<DataFrame> {
  return (await keep(session, joinLinks(grouped, idRange), { repeated: 'boolean', held: 'boolean' }, how)).rows;
}

function joinLinks(grouped: DataFrame, idRange: number): DataFrame {
  const { id, tag, typeSet, uri, kind, value, rank, to } = cols(
    'id',
    'tag',
    'typeSet',
    'uri',
    'kind',
    'value',
    'rank',
    'to',
  );
  const subjects = grouped.filter(uri.isNotNull()).select({ toId: id, toTag: tag, to: typeSet });
  return grouped
    .filter(kind.eq(Kind.Link))
    .select('id', 'tag', 'property', 'value', {
      from: typeSet,
      repeated: rank.eq(Rank.Repeated),
      held: IS_HELD,
      toId: hashedId(value, idRange),
      toTag: tagOf(value),
    })
    .join(subjects, ['toId', 'toTag'], 'left')
    .select('id', 'tag', 'from', 'toId', 'toTag', 'property', 'repeated', 'held', {
      to: fn.coalesce(to, UNTYPED),
      undescribed: fn.when(to.isNull(), value),
    });
}

/** The resources that are objects only: `id`, `tag` and `uri`. */
export function undescribedResources(links: DataFrame): DataFrame {
  const { toId, toTag, undescribed } = cols('toId', 'toTag', 'undescribed');
  return links.filter(undescribed.isNotNull()).select({ id: toId, tag: toTag, uri: undescribed }).distinct();
}

export async function surveyLinks(links: DataFrame, properties: ReadonlyMap<bigint, Property>): Promise<LinkGroup[]> {
  const rows = await links
    .aggregate(['from', 'to', 'property'], {
      read: fn.count(1),
      repeated: fn.countWhere(col('repeated')),
      held: fn.countWhere(col('held')),
    })
    .collect<Record<'from' | 'to' | 'property' | 'read' | 'repeated' | 'held', bigint>>();
  return rows.map(({ from, to, property, read, repeated, held }) => {
    const { predicate } = lookUp(properties, property);
    return { from, to, property, predicate, read: Number(read), repeated: Number(repeated), held: Number(held) };
  });
}
