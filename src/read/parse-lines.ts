import { DIR_LANG_STRING, LANG_STRING, XSD_STRING } from '../base/vocabulary.js';
import { cols, type Column } from '../spark/column.js';
import type { DataFrame } from '../spark/dataframe.js';
import * as fn from '../spark/functions.js';
import { inNewMethod } from '../spark/methods.js';
import { carefulTerms, Fault, faultOf, Term } from './careful-line.js';
import * as grammar from './grammar.js';
import { canonicalLanguage } from './language.js';
import { isTripleTerm, TRIPLE, tripleTerm } from './triple-term.js';
import { splitUsualLines } from './usual-line.js';

export interface LineRules {
  /** Refuse irregular statements too. */
  readonly strict: boolean;
  /** Whether the line's file may have graph names. It matters only when strict. */
  readonly allowsGraphs: Column;
  /** Goes between `_:` and a blank node's label. */
  readonly blankNodePrefix: Column;
  /** Terms known to match the usual patterns. Finding a term here is quicker than matching it. */
  readonly checkedTerms: readonly string[];
  /** Whether Spark generates code for the plan. It steers speed alone. */
  readonly compiled: boolean;
}

export function isStatementLine(line: Column): Column {
  return line.startsWith('<').or(line.matches(grammar.NO_STATEMENT).not());
}

/**
 * Parses the column `line` as N-Triples or N-Quads, and adds `subject`, `predicate`, `object`, `datatype` (null when
 * the object is a resource, `TRIPLE` for a triple term), `language`, `graph`, `fault` and `refused`. The terms of a
 * refused line mean nothing.
 *
 * Each `with` names a step that the next uses several times, which is what makes Spark evaluate it once. A filter on
 * the result would be pushed below these steps, and repeat them.
 */
export function parseLines(lines: DataFrame, rules: LineRules): DataFrame {
  const { line, usual, terms, careful, prefix, fault } = cols('line', 'usual', 'terms', 'careful', 'prefix', 'fault');
  const { s, p, o, g, ending, suffix, isLiteral } = cols('s', 'p', 'o', 'g', 'ending', 'suffix', 'isLiteral');
  const hasGraph = fn.when(usual, g.ne('.'), careful.at(Term.Graph).isNotNull());
  const either = (quick: Column, place: number): Column => fn.when(usual, quick, careful.at(place));
  const isTagged = suffix.startsWith('@');

  const cut = (frame: DataFrame, large: string[], small: string[] = []): DataFrame =>
    !rules.compiled
      ? frame
      : inNewMethod(frame, ['line', 's', 'p', 'o', 'ending', ...large], ['usual', 'isLiteral', ...small]);

  const withTerms = cut(splitUsualLines(lines, rules.checkedTerms), [])
    .with({ terms: fn.when(usual.not(), carefulTerms(line)) })
    .with({
      fault: fn.when(usual, Fault.None, faultOf(line, terms)),
      prefix: fn.when(usual.not().or(s.startsWith('_')).or(o.startsWith('_')), rules.blankNodePrefix),
    });
  const withFinalTerms = cut(withTerms, ['terms', 'prefix'], ['fault']).with({
    careful: fn.when(terms.isNotNull(), finalTerms(terms, prefix)),
  });
  return cut(withFinalTerms, ['careful', 'prefix'], ['fault'])
    .with({ suffix: fn.substringIndex(ending, ' ', 1), g: fn.split(ending, ' ').at(1) })
    .with({
      subject: either(node(s, prefix), Term.Subject),
      predicate: either(inner(p), Term.Predicate),
      object: either(fn.when(isLiteral, o, node(o, prefix)), Term.Object),
      language: either(fn.when(isTagged, canonicalLanguage(fn.substring(suffix, 2))), Term.Language),
      datatype: either(
        fn.cases(
          [
            [isLiteral.not(), null],
            [isTagged, LANG_STRING],
            [suffix.eq(''), XSD_STRING],
          ],
          inner(suffix, '^^<'.length),
        ),
        Term.Datatype,
      ),
      graph: either(fn.when(g.ne('.'), node(g, rules.blankNodePrefix)), Term.Graph),
      refused: rules.strict
        ? fault.ne(Fault.None).or(hasGraph.and(rules.allowsGraphs.not()))
        : fault.isIn([Fault.Syntax, Fault.BrokenIri]),
    });
}

/** The careful parser's terms as a statement has them, each in its place. */
function finalTerms(terms: Column, prefix: Column): Column {
  const [object, language, datatype, graph] = [Term.Object, Term.Language, Term.Datatype, Term.Graph].map((place) =>
    terms.at(place),
  ) as [Column, Column, Column, Column];
  const isTriple = isTripleTerm(terms);
  return fn.array(
    node(terms.at(Term.Subject), prefix),
    inner(terms.at(Term.Predicate)),
    fn.when(isTriple, tripleTerm(terms, prefix), node(object, prefix)),
    fn.when(language.ne('').and(isTriple.not()), canonicalLanguage(language)),
    fn.cases(
      [
        [isTriple, TRIPLE],
        [object.startsWith('"').not(), null],
        [language.ne(''), fn.when(language.contains('--'), DIR_LANG_STRING, LANG_STRING)],
        [datatype.eq(''), XSD_STRING],
      ],
      inner(datatype),
    ),
    fn.when(graph.ne(''), node(graph, prefix)),
  );
}

function node(term: Column, blankNodePrefix: Column): Column {
  return fn.when(term.startsWith('_'), fn.concat('_:', blankNodePrefix, fn.substring(term, 3)), inner(term));
}

/** A term without its opening and closing marks. Bytes are cut at once, where characters would be counted. */
export function inner(term: Column, opening = 1): Column {
  return fn.substring(term.cast('binary'), opening + 1, fn.byteLength(term).minus(opening + 1)).cast('string');
}
