import type { Address } from '../address.js';
import { cols } from '../column.js';
import * as fn from '../functions.js';
import { Session } from '../session.js';

/**
 * A new server plans its first query for seconds, on one core. Meanwhile, on another, this tiny query loads the
 * classes that optimise, compile and run queries.
 */
export async function rehearse(address: Address, signal?: AbortSignal): Promise<void> {
  const session = new Session(address, { signal });
  try {
    await session.configure({
      'spark.sql.adaptive.enabled': false,
      'spark.sql.shuffle.partitions': 1,
      'spark.sql.leafNodeDefaultParallelism': 1,
    });
    const { id, text, previous } = cols('id', 'text', 'previous');
    const texts = await session.fromRows({ id: 'bigint', text: 'string' }, [{ id: 0n, text: '' }]);
    const sorted = session
      .range(2)
      .join(texts.broadcast(), ['id'], 'left')
      .repartition(2, 'id')
      .with({ previous: fn.lag(text).over({ partitionBy: [id], orderBy: [text] }) });
    const kept = await session.keep(sorted, 'DISK_ONLY');
    await kept.aggregate(['text'], { rows: fn.count(previous) }).collect();
  } finally {
    await session.close();
  }
}
