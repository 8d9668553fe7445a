// The words by which reports in several languages mark their totals, counts and pages.

const anyOf = (words: string, flags = 'iu'): RegExp =>
  new RegExp(
    `(?<![\\p{L}_/@])(?:${words.trim().split(/\s+/).join('|').replaceAll('~', '[ -]?')})(?![\\p{L}_@])`,
    flags,
  );

/** With the forms that a narrow column cuts them to. */
const SUMS = `(?:sub|sous|grand|gr?d?)?~tot(?:a|al|als|ale|ales|ali|aux|aal|alen|alt|ais|l|ls|s)? ttl subt?(?=\\.) grand~to?t?a? sums?
  \\p{L}*summen? gesamt\\p{L}* insgesamt summa somme somma suma soma razem celkem yhteensä i~alt toplam összesen jumlah итого всего`;
const CARRIED =
  '(?:carried|brought)~(?:forward|fwd|over) [bc]/fwd (?:balance|bal)~(?:forward|fwd|[bc]/f) übertrag à~reporter';

export const TOTAL = new RegExp(
  `${anyOf(`${SUMS} ${CARRIED}`).source}|\\bt o t a l|\\bs u m m e|[合小総总]計|[合小总]计`,
  'iu',
);
export const PAGE_TOTAL = anyOf(`${CARRIED} page seite\\p{L}* página pagina`);

/** A label such as `Store total` that a narrow column has cut. */
export const CUT_TOTAL = /\S t(?:o|ot|ota)?$/i;

/** Figures that stand among totals and are no sums. */
export const STATISTIC =
  anyOf(`averages? avg mean median std\\p{L}* min(?:imum)? max(?:imum)? high(?:est)? low(?:est)? largest
  smallest percent(?:age)? pct ratio durchschnitt\\p{L}* mittel\\p{L}* moyenne promedio media gemiddeld\\p{L}* höchst\\p{L}* niedrigst\\p{L}*
  m[áí](?:x|n)imo`);
export const DIFFERENCE = anyOf('net profit loss difference variance surplus deficit free');

/** The names of columns whose totals are no sums, and of those whose totals may be an average or a last value. */
export const NEVER_ADDED = anyOf('rate avg average mean per ratio pct percent\\p{L}* % prozent');
export const NOT_ADDED = anyOf('price margin preis prix precio balance saldo solde');
export const GRAND = anyOf('grand final overall report gesamt\\p{L}* général general');

const ROWS = `rows? records? recs entries entry items? lines? files? file\\(s\\) row\\(s\\) record\\(s\\) observations? transactions?
  zeilen? \\p{L}*sätze einträge positionen lignes? enregistrements? registros? filas? righe`;
export const ROW_WORD = anyOf(ROWS);
export const COUNT = anyOf(
  'count number num no\\.?~of nbr n(?=\\s*=) anzahl nombre número numero cantidad aantal antal',
);
/** A count of only some of the rows. */
export const PARTIAL = anyOf(
  'with without not no(?![.\\s]*of) over under above below errors? invalid rejected skipped',
);

const PAGE =
  /\b(?:page|pg|seite|blatt|p[áa]gina|p[áa]g|sida|side|strona|strana|blad|folio|hoja|sheet)\b[\s.:#=-]*(?:no|nr|nbr|number)?[\s.:#]*\d+(?![\d.,]*[.,]\d)(?:\s*(?:of|von|de|sur|\/)\s*\d+)?/i;

export const hasPageNumber = (text: string): boolean =>
  PAGE.test(text) || /(?:^| {2})\s*- \d+ -\s*$|^\s*-\d+-\s*$/.test(text);
export const STARTS_WITH_PAGE = /^\s*(?:page|seite)[\s.:#]+\d/i;
export const withoutPageNumber = (text: string): string => text.replace(PAGE, (found) => ' '.repeat(found.length));

export const END_OF_REPORT =
  /^\W*end\W+of\W+(?:\w+\W+)?(?:report|list|listing|job|data)\W*$|^\W*\(?continued\b[^\d]*$/i;
export const CONTINUED = /\s*[-(]*\s*\b(?:continued|cont(?:'?d|\.)|fortsetzung|suite\))\.?\)?\s*$/i;

/** What stands for a number that is missing, or too wide for its column. */
export const MISSING = /^(?:[^\p{L}\d]+|\p{L}|n[./]?[adm]\.?|nan|nil|null|none|tb[acd]|-?inf|unknown|\(null\))$/iu;

export const MONTH = /^(?:jan|feb|m[aä]r|apr|ma[yi]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*\.?,?$/i;
export const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?$/i;

/** What follows a number, or comes before it, as part of its value. */
export const SUFFIX = /^(?:[-+%)*€]+|CR|D[BR]|[AP]M|[KMGT]i?B|[kKMG]|bytes|USD|EUR|GBP|CHF|JPY|CAD|AUD)$/;
export const PREFIX = /^[-+(]?(?:[$€£¥]|USD|EUR|GBP|CHF)?$/;
