import { join } from 'node:path';
import { getOrAdd, sortBy, sum } from '../base/collections.js';
import { readHead } from './bytes.js';
import type { RdfFile } from './detect.js';
import { isRegularIri } from './grammar.js';
import { isLineBased } from './syntax.js';
import type { Archive } from './unpack/archive.js';

/** What a look at the start of the input tells. It steers speed alone, never a result. */
export interface Sample {
  /** The whole input as lines, roughly. */
  readonly bytes: number;
  readonly bytesPerLine: number;
  /** Frequent IRIs and endings of lines, all of them regular. */
  readonly checkedTerms: readonly string[];
}

const SAMPLE_BYTES = 1 << 20;
const MAX_TERMS = 500;
const TYPICAL = { bytesPerLine: 150, packedRatio: 12, turtleRatio: 4 };

/** A guess from the sizes of the files alone, before they are staged. */
export function sampleInput(files: readonly (RdfFile | Archive)[]): Sample {
  const bytesOf = (file: RdfFile | Archive): number => {
    const isPacked = file.compression !== undefined || ('container' in file && file.container === 'zip');
    const isLines = 'syntax' in file && isLineBased(file);
    return unpackedBytes(file.bytes, isPacked) * (isLines ? 1 : TYPICAL.turtleRatio);
  };
  return { bytes: sum(files, bytesOf), bytesPerLine: TYPICAL.bytesPerLine, checkedTerms: [] };
}

export function unpackedBytes(bytes: number, isPacked: boolean): number {
  return bytes * (isPacked ? TYPICAL.packedRatio : 1);
}

/** Looks at the start of the largest of the staged files, which come as names and unpacked sizes. */
export async function sampleStaged(folder: string, sizes: readonly (readonly [string, number])[]): Promise<Sample> {
  const [name, bytes] = sortBy(sizes, ([, size]) => [-size])[0] ?? ['', 0];
  const compression = name.endsWith('.gz') ? 'gzip' : undefined;
  const largest = { name, path: join(folder, name), bytes, named: true, compression } as const;
  const head = bytes > 0 ? await readHead(largest, SAMPLE_BYTES) : Buffer.alloc(0);
  return sampleOfHead(
    head,
    sum(sizes, ([, size]) => size),
  );
}

export function sampleOfHead(start: Buffer, bytes: number): Sample {
  const head = start.toString('latin1');
  const lines = head.split(/[\r\n]+/).length - 1;
  return {
    bytes,
    bytesPerLine: lines > 0 ? head.length / lines : TYPICAL.bytesPerLine,
    checkedTerms: head.length < SAMPLE_BYTES ? [] : frequentTerms(head),
  };
}

const IRI = '<([!#-;=?-~]{1,200})>';
const ENDING = new RegExp(String.raw`(?<=[">])(?:@[a-z]{2}|\^\^${IRI})?(?: ${IRI})? \.$`, 'gm');

export function frequentTerms(text: string): string[] {
  return [new RegExp(`(?<= )${IRI}`, 'g'), ENDING].flatMap((pattern) => {
    const counts = new Map<string, { times: number; iris: (string | undefined)[] }>();
    for (const [term, ...iris] of text.matchAll(pattern)) getOrAdd(counts, term, () => ({ times: 0, iris })).times++;
    const frequent = [...counts].filter(([, { times, iris }]) => times > 1 && iris.every(isUsualIri));
    return sortBy(frequent, ([, { times }]) => [-times])
      .slice(0, MAX_TERMS)
      .map(([term]) => term);
  });
}

function isUsualIri(iri: string | undefined): boolean {
  return iri === undefined || (isRegularIri(iri) && !/langString$/i.test(iri));
}
