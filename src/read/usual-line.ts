import { cols, lit, type Column } from '../spark/column.js';
import type { DataFrame } from '../spark/dataframe.js';
import * as fn from '../spark/functions.js';
import * as grammar from './grammar.js';

/** Longer text with escapes goes the careful way, since Spark's JSON reader stops at 20 million characters. */
export const MAX_JSON_BYTES = 19_000_000;

/**
 * The quick way, for a line of regular terms with one space between them. Splitting at one character is far cheaper
 * than any other look at a whole line. It adds these columns, which mean something only where `usual` holds:
 *
 * - `s` and `p`: the subject and the predicate, as they are written.
 * - `o`: a resource as it is written, or where `isLiteral`, a literal's text.
 * - `ending`: all that follows the resource, or the literal's closing quote.
 */
export function splitUsualLines(lines: DataFrame, checkedTerms: readonly string[]): DataFrame {
  const { line, words, rest, pieces, isLiteral } = cols('line', 'words', 'rest', 'pieces', 'isLiteral');
  const { s, p, o, ending, plain } = cols('s', 'p', 'o', 'ending', 'plain');
  const checkedIris = checkedTerms.filter((term) => term.startsWith('<'));
  const checkedEndings = checkedTerms.filter((term) => !term.startsWith('<'));
  const isUsual = (term: Column, pattern: string): Column => term.isIn(checkedIris).or(term.matches(pattern));
  // Splitting turns bytes that are not UTF-8 into U+FFFD.
  const needsCare = o.contains('\\').or(o.contains('\uFFFD'));

  return lines
    .with({ words: fn.split(line, ' ', 3) })
    .with({ s: words.at(0), p: words.at(1), rest: words.at(2) })
    .with({ isLiteral: rest.startsWith('"') })
    .with({ pieces: fn.when(isLiteral, fn.split(rest, '"'), fn.split(rest, ' ', 2)) })
    .with({
      o: pieces.at(isLiteral.cast('int')),
      ending: fn.when(isLiteral, fn.elementAt(pieces, -1), fn.concat(' ', pieces.at(1))),
    })
    .with({ plain: isLiteral.not().or(fn.size(pieces).eq(3).and(needsCare.not())) })
    .with({ o: fn.when(plain, o, textBetween(pieces)) })
    .with({
      usual: fn
        .when(isLiteral, o.isNotNull(), isUsual(o, grammar.USUAL_NODE))
        .and(s.matches(grammar.USUAL_NODE))
        .and(isUsual(p, grammar.USUAL_IRI))
        .and(ending.isIn(checkedEndings).or(ending.matches(grammar.USUAL_ENDING)))
        .same(lit(true)),
    });
}

/** The text of a literal that was split at its quotes. Null unless JSON reads it as N-Triples does. */
function textBetween(pieces: Column): Column {
  const written = fn.when(fn.size(pieces).gt(2), fn.join(fn.slice(pieces, 2, fn.size(pieces).minus(2)), '"'));
  return fn.bind(written, (text) => {
    const isJsonSafe = fn.byteLength(text).lt(MAX_JSON_BYTES).and(text.matches(grammar.JSON_SAFE_TEXT));
    return fn.when(isJsonSafe, fn.jsonPath(fn.concat('["', text, '"]'), '$[0]'));
  });
}
