import { mkdirSync, renameSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rm, rmdir, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { groupBy, sum } from '../../base/collections.js';
import { messageOf, Rdf2xError, systemCode, usageError } from '../../base/errors.js';
import { tryLock } from '../../base/lock.js';
import { localPath } from '../../base/paths.js';
import type { Options } from '../../options/table.js';
import { fold } from '../../schema/names.js';
import type { Spark } from '../../spark/connect.js';
import { isReadableBySpark } from '../../spark/session.js';
import type { Tables } from '../../tables/tables.js';
import { manifestText } from '../manifest.js';
import { mayReplace, nameTaken } from '../save-mode.js';
import { FILE_LIMITS, type Target } from '../target.js';
import { escapeFormulas } from './formulas.js';
import { CSV, JSON_LINES } from '../parts/line-formats.js';
import { lineWriter } from '../parts/lines.js';
import { BOOKKEEPING, existingTables, MANIFEST } from './manifest.js';
import { divide, type PartWriter } from '../parts/parts.js';
import { exists, finishSwap, swap } from './swap.js';

type Format = 'CSV' | 'JSON' | 'Parquet';

const REMOVAL = { recursive: true, force: true, maxRetries: 5 };

/** Claims a folder. A run works in `.rdf2x/run-*` inside it, so that publishing is a matter of renames. */
export async function openFolder(format: Format, options: Options): Promise<Target | undefined> {
  const folder = resolve(localPath(options['output.folder'] as string) as string);
  if (!isReadableBySpark(folder)) {
    throw usageError(
      `Spark cannot work in ${folder}, whose path has both a colon and one of \\*?[]{}. Use another folder.`,
    );
  }
  const books = join(folder, BOOKKEEPING);
  const guarded = <T>(work: Promise<T>): Promise<T> =>
    work.catch((error: unknown) => {
      if (!systemCode(error)) throw error;
      const message = `${folder} cannot be written (${messageOf(error)}). Check its permissions and free space.`;
      throw new Rdf2xError('OUTPUT_FAILED', message, { cause: error });
    });

  const firstMade = await guarded(mkdir(books, { recursive: true }));
  const lock = await guarded(tryLock(books));
  if (typeof lock !== 'function') {
    const remedy = `Wait for it to end. If it ran on another machine and is gone, remove ${lock.heldBy}`;
    throw new Rdf2xError('OUTPUT_BUSY', `Another run is writing to ${folder}. ${remedy}`);
  }
  const close = async (): Promise<void> => {
    // What cannot be removed now, the next run clears.
    await clearRuns(books).catch(() => undefined);
    await lock();
    await removeIfEmpty(books, firstMade ?? books);
  };

  try {
    await guarded(clearRuns(books));
    const old = await guarded(existingTables(folder, options));
    if (old && !mayReplace(folder, 'folder', options)) return await close().then(() => undefined);
    const run = await guarded(mkdtemp(join(books, 'run-')));
    return {
      limits: FILE_LIMITS,
      workFolder: run,
      stage: async (spark, tables) => {
        refuseForeignNames(folder, tables, old);
        await guarded(stage(await writerFor(format, spark, tables, options), tables, run));
      },
      publish: async (tables, profile) => {
        refuseForeignNames(folder, tables, old);
        await guarded(writeFile(join(run, 'new', MANIFEST), manifestText(tables.list, profile, options)));
        const incoming = [...tables.list.map((table) => table.name), MANIFEST];
        const outgoing = [MANIFEST, ...(old ?? [])].filter((path) => exists(join(folder, path)));
        await guarded(swap(run, { outgoing, incoming }));
      },
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}

async function writerFor(format: Format, spark: Spark, tables: Tables, options: Options): Promise<PartWriter> {
  if (format === 'Parquet') return (await import('./parquet.js')).parquetWriter(spark, tables);
  if (format === 'JSON') return lineWriter(spark, tables, JSON_LINES);
  return lineWriter(
    spark,
    options['output.escapeFormulas'] ? await escapeFormulas(spark.session, tables) : tables,
    CSV,
  );
}

async function stage(writer: PartWriter, { list }: Tables, run: string): Promise<void> {
  const parts = divide(list);
  const written = await writer.write(parts, join(run, 'written'));
  await mkdir(join(run, 'new', BOOKKEEPING), { recursive: true });
  for (const [table, own] of groupBy(parts, (part) => part.table)) {
    const files = own.flatMap((part) => written[part.number] ?? []);
    const rows = sum(files, (file) => file.rows);
    if (rows !== table.rows || files.length !== own.length) {
      const problem = `${table.name} should have ${table.rows} rows in ${own.length} files, but has ${rows} in ${files.length}.`;
      const remedy =
        "Check that the input did not change, and that Spark's executors share this folder. If they do not, give --staging.";
      throw new Rdf2xError('OUTPUT_FAILED', `${problem} Nothing was published. ${remedy}`);
    }
    mkdirSync(join(run, 'new', table.name));
    for (const [index, { path }] of files.entries()) {
      renameSync(path, join(run, 'new', table.name, `part-${String(index).padStart(5, '0')}.${writer.extension}`));
    }
  }
}

function refuseForeignNames(folder: string, { list }: Tables, old: readonly string[] = []): void {
  const ours = new Set(old.map(fold));
  const taken = list.find(({ name }) => !ours.has(fold(name)) && exists(join(folder, name)));
  if (taken) throw nameTaken(join(folder, taken.name), 'folder');
}

/** Finishes the swap of any run that was cut short in it, and removes all runs' files. */
async function clearRuns(books: string): Promise<void> {
  for (const name of (await readdir(books)).filter((each) => each.startsWith('run-'))) {
    await finishSwap(join(books, name));
    await rm(join(books, name), REMOVAL);
  }
}

/** Takes back the folders from `deepest` up to `first`, as far as they are empty. */
async function removeIfEmpty(deepest: string, first: string): Promise<void> {
  for (let path = deepest; path.length >= first.length; path = dirname(path)) await rmdir(path).catch(() => undefined);
}
