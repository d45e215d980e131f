import { DIR_LANG_STRING, LANG_STRING, RDF_TYPE, XSD, XSD_STRING } from '../base/vocabulary.js';
import type { Options } from '../options/table.js';
import { cols, type Column } from '../spark/column.js';
import type { DataFrame } from '../spark/dataframe.js';
import * as fn from '../spark/functions.js';
import { inNewMethod } from '../spark/methods.js';
import { canonicalDate, canonicalDateTime } from './dates.js';
import { Kind } from './kinds.js';
import { canonicalFloating, canonicalNumber, numberOrder } from './numbers.js';

const xsd = (names: string): string[] => names.split(' ').map((name) => XSD + name);

// The most frequent come first.
const DATATYPES: readonly [Kind, readonly string[]][] = [
  [Kind.String, [XSD_STRING, LANG_STRING, DIR_LANG_STRING]],
  [
    Kind.Number,
    [
      ...xsd('integer decimal long int short byte unsignedLong unsignedInt unsignedShort unsignedByte'),
      ...xsd('positiveInteger nonPositiveInteger negativeInteger nonNegativeInteger'),
    ],
  ],
  [Kind.Date, xsd('date')],
  [Kind.DateTime, xsd('dateTime dateTimeStamp')],
  [Kind.Float, xsd('float')],
  [Kind.Double, xsd('double')],
  [Kind.Boolean, xsd('boolean')],
  [Kind.String, xsd('normalizedString token language Name NCName NMTOKEN ID IDREF ENTITY anyURI')],
];

/**
 * Gives each statement a `kind` and a canonical `value`. `datatype` stays where it is the kind, or may become it:
 * a number also keeps its text as `written`, in case its predicate's scale cannot hold it.
 */
export function withValues(statements: DataFrame, options: Options, compiled: boolean): DataFrame {
  const { predicate, object, datatype, skippedIn } = cols('predicate', 'object', 'datatype', 'skippedIn');
  const { kind, text, held } = cols('kind', 'text', 'held');
  const isType = predicate.isIn([RDF_TYPE, ...options['rdf.typePredicate']]).and(isIri(object));
  const isParsed = kind.ge(Kind.Boolean).and(kind.le(Kind.DateTime));
  const needsZone = datatype.eq(`${XSD}dateTimeStamp`).and(text.matches(String.raw`(?:Z|[+-]\d\d:\d\d)\z`).not());

  const cut = (frame: DataFrame, added: string): DataFrame =>
    !compiled
      ? frame
      : inNewMethod(
          frame,
          ['subject', 'predicate', 'object', 'datatype', 'language', added],
          ['irregular', 'skippedIn', 'lineHash', 'kind'],
        );

  const withText = statements
    .with({
      kind: fn.cases(
        [
          [skippedIn.isNotNull(), Kind.Skipped],
          [datatype.isNull(), fn.when(isType, Kind.Type, Kind.Link)],
          ...DATATYPES.map(([each, iris]) => [datatype.isIn(iris), each] as const),
        ],
        Kind.Other,
      ),
    })
    .with({ text: fn.when(isParsed, fn.trim(object, ' \t\r\n')) });
  const withHeld = cut(withText, 'text').with({
    held: fn.cases([
      [text.isNull(), null],
      [kind.eq(Kind.Number), canonicalNumber(text, datatype.eq(`${XSD}decimal`))],
      [kind.eq(Kind.Date), canonicalDate(text)],
      [kind.eq(Kind.DateTime), fn.when(needsZone.not(), canonicalDateTime(text))],
      [kind.eq(Kind.Float), canonicalFloating(text, 'float')],
      [kind.eq(Kind.Double), canonicalFloating(text, 'double')],
      [text.isIn(['true', '1']), 'true'],
      [text.isIn(['false', '0']), 'false'],
    ]),
  });
  return cut(withHeld, 'held').with({
    kind: fn.when(isParsed.and(held.isNull()), Kind.Unfit, kind),
    value: fn.coalesce(held, object),
    written: fn.when(kind.eq(Kind.Number), object),
    datatype: fn.when(kind.isIn([Kind.Number, Kind.Other]).or(isParsed.and(held.isNull())), datatype),
  });
}

export function isIri(resource: Column): Column {
  return resource.startsWith('_:').not();
}

/** Sort keys that put the values of one property in order: text by code point, others by value, `NaN` last. */
export function valueOrder(kind: Column, value: Column): Record<'magnitude' | 'order', Column> {
  return {
    magnitude: fn.when(kind.isIn([Kind.Float, Kind.Double]), value.cast('double')),
    order: fn.cases([
      [kind.eq(Kind.Number), numberOrder(value)],
      // Without the Z, a whole second sorts before its fractions.
      [kind.eq(Kind.DateTime), fn.replace(value, 'Z', '')],
    ]),
  };
}
