import type { Grouped } from '../graph/graph.js';
import { hashedId, settleIds, tagOf } from '../graph/ids.js';
import { Kind, Rank } from '../graph/kinds.js';
import { keepLinks, undescribedResources } from '../graph/links.js';
import { STATEMENT_COLUMNS } from '../graph/rewrite.js';
import { cols } from '../spark/column.js';
import type { DataFrame } from '../spark/dataframe.js';
import type { Session } from '../spark/session.js';
import type { HeldInput } from './held-input.js';

export type GraphPlans = Record<'statements' | 'vertices' | 'edges' | 'errors', DataFrame>;

const { id, tag, uri, kind, rank, value, skippedIn } = cols('id', 'tag', 'uri', 'kind', 'rank', 'value', 'skippedIn');
const ERROR_COLUMNS = { file: 'string', line: 'bigint', text: 'string', reason: 'string' } as const;

/** The graph as users see it. `kept` is what the resource filter left of the held statements. */
export async function graphPlans(session: Session, held: HeldInput, kept: Grouped): Promise<GraphPlans> {
  const { idRange } = kept;
  const subjects = kept.statements.filter(uri.isNotNull()).select('id', 'tag', 'uri');
  // The tables ask Spark to keep the same plan, so the links are joined once.
  const links = await keepLinks(session, kept.statements, idRange, kept.keeping);
  const resources = subjects.union(undescribedResources(links));
  const { settle } = await settleIds(resources, idRange);

  const read = held.statements.filter(skippedIn.isNull());
  const statements = kept === held.grouped ? read : read.join(subjects.select({ subject: uri }), ['subject'], 'semi');
  return {
    statements: statements.select(...STATEMENT_COLUMNS),
    vertices: resources.select({ id: settle(id, tag) }, 'uri'),
    edges: kept.statements
      .filter(kind.eq(Kind.Link).and(rank.ne(Rank.Repeated)))
      .select({ src: settle(id, tag), dst: settle(hashedId(value, idRange), tagOf(value)) }, 'predicate'),
    errors: held.rejects?.rows.select(...Object.keys(ERROR_COLUMNS)) ?? (await session.fromRows(ERROR_COLUMNS, [])),
  };
}
