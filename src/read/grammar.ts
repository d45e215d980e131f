// The terminals of N-Triples and N-Quads as regular expressions for Spark, that is for Java. Every repeated group is
// possessive: any other recurses once per round, and overflows the stack on a long literal.

const HEX = '[0-9A-Fa-f]';
const NOT_SURROGATE = `(?![Dd][89A-Fa-f])${HEX}{4}`;
export const SURROGATE_PAIR = String.raw`\\u[Dd][89ABab]${HEX}{2}\\u[Dd][C-Fc-f]${HEX}{2}`;
export const UCHAR = String.raw`\\u${NOT_SURROGATE}|${SURROGATE_PAIR}|\\U00(?:00${NOT_SURROGATE}|(?:0[1-9A-Fa-f]|10)${HEX}{4})`;
const SPACE = String.raw`[ \t]*+`;

const NAME_START =
  String.raw`A-Za-z0-9_\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C\u200D\u2070-\u218F` +
  String.raw`\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\x{10000}-\x{EFFFF}`;
const NAME_REST = String.raw`${NAME_START}\-\xB7\u0300-\u036F\u203F\u2040`;
const BLANK_NODE = String.raw`_:[${NAME_START}](?:\.*+[${NAME_REST}]++)*+`;
const IRI = String.raw`<(?:[^<>\\]++|${UCHAR})*+>`;
export const NODE = `${IRI}|${BLANK_NODE}`;
const STRING = String.raw`"(?:[^"\\]++|\\[tbnrf"'\\]|${UCHAR})*+"`;
const LANGUAGE = '[A-Za-z]++(?:[-_][A-Za-z0-9]++)*+(?:--ltr|--rtl)?+';

/**
 * A whole statement, regular or not. Triple terms nest in the object alone, so a line is flat: their openings, one
 * innermost object, their closings. The groups are subject, predicate, openings, object, language, datatype, closings
 * and graph.
 */
export const STATEMENT = [
  '(?s)^',
  `(${NODE})`,
  `(${IRI})`,
  String.raw`((?:<<\(${SPACE}(?:${NODE})${SPACE}${IRI}${SPACE})*+)`,
  String.raw`(${NODE}|${STRING})(?:(?<=")${SPACE}(?:@(${LANGUAGE})|\^\^${SPACE}(${IRI})))?+`,
  String.raw`((?:\)>>${SPACE})*+)`,
  `(${NODE})?+`,
  String.raw`\.`,
  String.raw`(?:#.*+)?\z`,
].join(SPACE);

/** A blank line, a comment, or RDF 1.2's announcement of its version. */
export const NO_STATEMENT = String.raw`^${SPACE}(?:VERSION${SPACE}${STRING}${SPACE})?+(?:#|\z)`;
export const ESCAPE_OR_RUN = String.raw`(?s)[^\\]++|(?:\\u${HEX}{4})++|\\U${HEX}{8}|\\.`;
export const CONTROL_OR_RUN = String.raw`(?s)[^\x00-\x1F\x7F"\\\uFFFE\uFFFF]++|.`;
export const HAS_SURROGATE_PAIR = String.raw`^(?:[^\\]++|\\[^u]|\\u${NOT_SURROGATE})*+\\u`;
export const HAS_UNKNOWN_ESCAPE = String.raw`^(?:[^\\]++|\\[tbnrf"'\\]|${UCHAR})*+\\`;
export const HAS_OPEN_STRING = String.raw`^(?:[^"]++|"(?:[^"\\]++|\\.)*+")*+"`;

/** An IRI, in its brackets and with its escapes undone, that even a lenient reader cannot keep. */
export const BROKEN_IRI = String.raw`(?s)^<.*?[<>\\\r\n].`;

/** The part of a literal's text that JSON reads the same way. U+FFFD may stand for bytes that are not UTF-8. */
export const JSON_SAFE_TEXT = String.raw`^(?:[^"\\\uFFFD]++|\\[tbnrf"\\]|\\u${NOT_SURROGATE})*+\z`;

// Java tests a class of single characters with one table look-up, but a class of ranges with a call per range.
function asciiClass(members: RegExp): string {
  const codes = Array.from({ length: 128 }, (_, code) => code).filter((code) =>
    members.test(String.fromCharCode(code)),
  );
  return `[${codes.map((code) => `\\x${code.toString(16)}`).join('')}]`;
}

/** The characters that an IRI may have anywhere. `#` and `%` have rules of their own. */
const PLAIN_IRI_CHARACTER = /[!$&-;=?-[\]_a-z~]/;

function regularIri(beyondAscii: string): string {
  const plain = `${asciiClass(PLAIN_IRI_CHARACTER)}*`;
  const run = `(?>${plain})(?:(?:%${HEX}{2}|${beyondAscii})${plain})*+`;
  return `<[A-Za-z]${asciiClass(/[A-Za-z0-9+.-]/)}*:${run}(?:#${run})?+>`;
}

/** An IRI in its brackets, with its escapes undone, as the W3C specifications accept it. */
export const REGULAR_IRI = String.raw`^${regularIri(String.raw`[^\x00-\x9F]`)}\z`;
export const REGULAR_LANGUAGE = '^[A-Za-z]{1,8}+(?:-[A-Za-z0-9]{1,8}+)*+(?:--ltr|--rtl)?$';

// The usual line's terms. Whatever these refuse goes to the careful parser.
const USUAL = regularIri(String.raw`[^\x00-\x9F\uFFFD]`);
export const USUAL_IRI = String.raw`^${USUAL}\z`;
const RESOURCE = String.raw`(?:${USUAL}|_:\w[\w-]*+)`;
const SUFFIX = String.raw`(?:@[A-Za-z]{1,8}+(?:-[A-Za-z0-9]{1,8}+)*+|\^\^${USUAL}(?<![lL]angString>))`;
export const USUAL_NODE = String.raw`^${RESOURCE}\z`;
/** What follows an object: a literal's suffix, a graph, and the dot. */
export const USUAL_ENDING = String.raw`^${SUFFIX}?+(?: ${RESOURCE})?+ \.\z`;

// Searches for what is wrong need no stack, however long the IRI.
const IRREGULARITY = new RegExp(`(?!${PLAIN_IRI_CHARACTER.source}|#|%${HEX}{2})[\\0-\\x9F]|#[^#]*#`);

/** {@link REGULAR_IRI} for the driver, and without the brackets. */
export function isRegularIri(iri: string): boolean {
  return /^[A-Za-z][A-Za-z0-9+.-]*:/.test(iri) && !IRREGULARITY.test(iri);
}
