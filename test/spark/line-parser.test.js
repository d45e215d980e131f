import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Parser } from 'n3';
import { Fault } from '../../dist/read/careful-line.js';
import { parseLines } from '../../dist/read/parse-lines.js';
import { frequentTerms } from '../../dist/read/sample.js';
import { col, lit } from '../../dist/spark/column.js';
import { sparkPath } from '../../dist/spark/session.js';
import { damagedBytes, jsonLd, rdfXml, trig } from '../support/documents.js';
import { folderWith } from '../support/files.js';
import { parse as parseInDriver } from '../support/parse.js';
import { runs } from '../support/seed.js';
import { newSession } from '../support/spark.js';
import { damaged, lines } from '../support/statements.js';

const TERMS = ['subject', 'predicate', 'object', 'datatype', 'language', 'graph'];

function accordingToN3(line) {
  const [{ subject, predicate, object, graph }] = new Parser({ format: 'N-Quads', blankNodePrefix: '' }).parse(line);
  const node = (term) => (term.termType === 'BlankNode' ? `_:${term.value}` : term.value);
  const language = object.language ? [object.language, object.direction].filter(Boolean).join('--') : null;
  return [node(subject), predicate.value, node(object), object.datatype?.value ?? null, language, node(graph) || null];
}

describe('the line parser in Spark', () => {
  let session;
  before(async () => (session = await newSession()));
  after(() => session.close());

  async function parse(texts, checkedTerms = [], strict = false) {
    const content = Buffer.concat(texts.flatMap((text) => [Buffer.from(text), Buffer.from('\n')]));
    const frame = session.read('text', [sparkPath(folderWith({ lines: content }))]).select({ line: col('value') });
    const rules = { strict, allowsGraphs: lit(true), blankNodePrefix: lit(''), checkedTerms, compiled: true };
    const rows = await parseLines(frame, rules)
      .select('usual', 'fault', 'refused', ...TERMS)
      .collect();
    return rows.map((row) => ({ ...row, terms: row.refused ? null : TERMS.map((name) => row[name]) }));
  }

  it('agrees with n3 on valid lines', async () => {
    const valid = fc.sample(lines, runs(3000));
    const rows = await parse(valid, frequentTerms(valid.join('\n')));
    valid.forEach((line, at) =>
      assert.deepEqual([rows[at].fault, rows[at].terms], [Fault.None, accordingToN3(line)], line),
    );
    const usual = rows.filter((row) => row.usual).length;
    assert.ok(usual > 0.1 * rows.length && usual < 0.9 * rows.length, 'both ways of parsing are tried');
  });

  it('reads a damaged line the quick way only as the careful way would, and as valid only if n3 does', async () => {
    const broken = fc.sample(damaged(lines), runs(6000));
    // A leading space keeps any line from the quick way.
    const rows = await parse([...broken, ...broken.map((line) => ` ${line}`)], frequentTerms(broken.join('\n')));
    broken.forEach((line, at) => {
      const [first, careful] = [rows[at], rows[at + broken.length]];
      assert.deepEqual([false, first.fault, first.terms], [careful.usual, careful.fault, careful.terms], line);
      // The grammar allows two dots in a row in a blank node's label, and n3 does not.
      if (/_:\S*\.\./.test(line)) return;
      if (first.fault === Fault.None) assert.deepEqual(first.terms, accordingToN3(line), line);
    });
  });

  it("judges a damaged triple as the driver's Turtle parser does, and Throw refuses just the faulty ones", async () => {
    const broken = fc.sample(damaged(lines), runs(3000));
    const [lenient, strict] = [await parse(broken), await parse(broken, [], true)];
    for (const [at, line] of broken.entries()) {
      assert.equal(strict[at].refused, lenient[at].fault !== Fault.None, line);
      // Turtle has no fourth term, and resolves or refuses an IRI with no scheme.
      if (lenient[at].refused || lenient[at].graph !== null || /<(?![a-z][a-z.]*:)/.test(line)) continue;
      const skips = async (settings) => (await parseInDriver('Turtle', line, settings)).skipped.length > 0;
      assert.deepEqual([await skips({}), await skips({ strict: true })], [false, strict[at].refused], line);
    }
  });

  it("takes every line that the driver's parsers write, whatever the damage", async () => {
    for (const strict of [false, true]) {
      const written = new Set();
      for (const [syntax, valid] of Object.entries({ TriG: trig, RDFXML: rdfXml, JSONLD: jsonLd })) {
        for (const document of fc.sample(damagedBytes(valid), runs(150))) {
          const result = await parseInDriver(syntax, document, { strict }).catch(({ code }) => assert.ok(code));
          for (const line of result?.lines ?? []) written.add(line);
        }
      }
      const rows = await parse([...written], [], strict);
      assert.ok(rows.length === written.size && written.size > 500);
      assert.deepEqual(
        [...written].filter((_, at) => rows[at].refused),
        [],
      );
    }
  });

  it('takes triple terms of 1,000 levels, and no more', async () => {
    const nested = (opened, closed) =>
      `<x:s> <x:p> ${'<<( <x:s> <x:p> '.repeat(opened)}<x:o>${' )>>'.repeat(closed)} .`;
    const rows = await parse([nested(1000, 1000), nested(1001, 1001), nested(2, 1), nested(1, 2), nested(0, 1)]);
    assert.deepEqual(
      rows.map(({ refused }) => refused),
      [false, true, true, true, true],
    );
    assert.equal(`<x:s> <x:p> ${rows[0].object} .`, nested(1000, 1000));
  });

  it('tells irregular from broken', async () => {
    const objects = {
      '<x:a b>': Fault.Iri,
      '<x:a\\u0020b>': Fault.Iri,
      '<x:a"b"c>': Fault.Iri,
      '<x:a#b#c>': Fault.Iri,
      '<x:5%>': Fault.Iri,
      '<relative>': Fault.Iri,
      '"x"^^<relative>': Fault.Iri,
      '"x"@en_GB': Fault.Language,
      '"x"@zh-classical': Fault.Language,
      '"\\uD83C\\uDF32"': Fault.Pair,
      '"x"^^<http://www.w3.org/1999/02/22-rdf-syntax-ns#langString>': Fault.Untagged,
      '"\\\\uD83C"': Fault.None,
      '"\uFFFD"': Fault.None,
      '<<( <x:a b> <x:p> <x:o> )>>': Fault.Iri,
      '<x:\\u003E>': Fault.BrokenIri,
      '<x:a<b>': Fault.Syntax,
      '"\\uD83C"': Fault.Syntax,
      '"\\U00110000"': Fault.Syntax,
      '"\\/"': Fault.Syntax,
      '"a"b"': Fault.Syntax,
      '"a\\"': Fault.Syntax,
    };
    const rows = await parse([
      ...Object.keys(objects).map((object) => `<x:s> <x:p> ${object} .`),
      Buffer.from('<x:s> <x:p> "\xe9" .', 'latin1'),
    ]);
    assert.equal(rows.pop().fault, Fault.Syntax);
    assert.deepEqual(Object.fromEntries(Object.keys(objects).map((object, at) => [object, rows[at].fault])), objects);
  });

  it('takes a literal of megabytes, full of escapes', async () => {
    const line = `<x:s> <x:p> "${'ab\\n\\"'.repeat(300_000)}" .`;
    const rows = await parse([line, ` ${line}`]);
    const found = rows.map(({ usual, object }) => [usual, object === 'ab\n"'.repeat(300_000)]);
    assert.deepEqual(found, [
      [true, true],
      [false, true],
    ]);
  });
});
