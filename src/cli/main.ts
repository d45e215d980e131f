import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { Rdf2xError, usageError } from '../base/errors.js';
import { packageFile } from '../base/paths.js';
import { didYouMean } from '../options/types.js';
import { fullHelp, USAGE } from './help.js';
import { harmless } from './render.js';

type Command = (args: readonly string[], signal: AbortSignal) => Promise<void>;

/** Each is loaded when it is called, since loading all takes a tenth of a small conversion's time. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['convert', async () => (await import('./convert.js')).convertCommand],
  ['plan', async () => (await import('./plan.js')).planCommand],
  ['export', async () => (await import('./export.js')).exportCommand],
  ['stats', async () => (await import('./stats.js')).statsCommand],
  ['query', async () => (await import('./query.js')).queryCommand],
  ['server', async () => (await import('./server.js')).serverCommand],
]);

const MAY_HOLD_SECRET = /^--(db\.(url|password)|es\.url|remote|conf|from)(=|$)/;

/** Runs a command line, and gives its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  // A reader such as `head` may leave early. The run still has to clean up.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  // Other users can read a command line, which may hold a password. A title takes its place.
  if (args.some((each) => MAY_HOLD_SECRET.test(each))) process.title = 'rdf2x';
  const signal = cancelOnSignals();
  try {
    await dispatch(args, signal);
    return 0;
  } catch (error) {
    if (!(error instanceof Rdf2xError)) throw error;
    process.stderr.write(`rdf2x: ${harmless(error.message)}\n`);
    return error.code === 'USAGE' ? 2 : 1;
  }
}

async function dispatch([name, ...args]: readonly string[], signal: AbortSignal): Promise<void> {
  if (name === undefined) throw usageError(`Name a command.\n\n${USAGE}`);
  if (name === 'help' || [name, ...args].some((each) => each === '--help' || each === '-h')) {
    process.stdout.write(fullHelp());
    return;
  }
  if (name === '--version') {
    const { version } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8')) as { version: string };
    process.stdout.write(`${version}\n`);
    return;
  }
  const command = COMMANDS.get(name);
  if (command) return (await command())(args, signal);
  const hint = didYouMean(name, [...COMMANDS.keys()]) || ` The commands are ${[...COMMANDS.keys()].join(', ')}.`;
  throw usageError(`There is no command ${name.replace(/=.*/s, '')}.${hint}`);
}

/** The first signal cancels the run, which then cleans up. A second one ends it at once. */
function cancelOnSignals(): AbortSignal {
  const controller = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const) {
    process.on(name, () =>
      controller.signal.aborted ? process.exit(128 + constants.signals[name]) : controller.abort(),
    );
  }
  return controller.signal;
}
