import { DIR_LANG_STRING, LANG_STRING, XSD_STRING } from '../base/vocabulary.js';
import { call, type Column } from '../spark/column.js';
import * as fn from '../spark/functions.js';
import { Term } from './careful-line.js';
import { CONTROL_OR_RUN } from './grammar.js';
import { canonicalLanguage } from './language.js';

/** Stands in place of a datatype where the object is a triple term. */
export const TRIPLE = 'TRIPLE';

const UNWRITTEN = ['', ...[XSD_STRING, LANG_STRING, DIR_LANG_STRING].map((iri) => `<${iri}>`)];

export function isTripleTerm(terms: Column): Column {
  return fn.size(terms).gt(Term.Inner);
}

/** A line's triple term in canonical N-Triples, so that equal terms are equal text. */
export function tripleTerm(lineTerms: Column, blankNodePrefix: Column): Column {
  // Spark interprets what is bound, which keeps this rare case out of the generated code.
  return fn.bind(lineTerms, (terms) => {
    const count = fn.size(terms).minus(Term.Inner);
    const nodes = fn.concat(fn.slice(terms, Term.Inner + 1, count), fn.array(terms.at(Term.Object)));
    const written = fn.transform(nodes, (term, place) =>
      fn.concat(
        fn.when(place.lt(count).and(fn.pmod(place, 2).eq(0)), '<<( ', ''),
        fn.cases(
          [
            [term.startsWith('_'), fn.concat('_:', blankNodePrefix, fn.substring(term, 3))],
            [term.startsWith('"'), literal(term, terms.at(Term.Language), terms.at(Term.Datatype))],
          ],
          term,
        ),
      ),
    );
    return fn.concat(fn.join(written, ' '), call('repeat', ' )>>', call('shiftright', count, 1)));
  });
}

function literal(quoted: Column, language: Column, datatype: Column): Column {
  const text = fn.substring(quoted, 2, fn.length(quoted).minus(2));
  const escaped = fn.transform(fn.extractAll(text, CONTROL_OR_RUN, 0), (piece) =>
    fn.cases(
      [
        [piece.isIn([...'\b\t\n\f\r"\\']), fn.concat('\\', fn.translate(piece, '\b\t\n\f\r', 'btnfr'))],
        [
          piece.lt(' ').or(piece.isIn(['\x7F', '\uFFFE', '\uFFFF'])),
          fn.concat('\\u', fn.padLeft(call('hex', call('ascii', piece)), 4, '0')),
        ],
      ],
      piece,
    ),
  );
  const suffix = fn.cases(
    [
      [language.ne(''), fn.concat('@', canonicalLanguage(language))],
      [datatype.isIn(UNWRITTEN), ''],
    ],
    fn.concat('^^', datatype),
  );
  return fn.concat('"', fn.join(escaped, ''), '"', suffix);
}
