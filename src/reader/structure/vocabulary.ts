// The words by which reports in several languages mark their totals, counts and pages.

/** Latin and Cyrillic. Every letter of Unicode would take a millisecond to compile, in each of these patterns. */
const LETTERS = 'a-zªºß-öø-ɏа-џ';

/** In `words`, `~` is a space, a hyphen or nothing, and `…` is any letters. */
function anyOf(words: string): RegExp {
  const choices = words.trim().split(/\s+/).join('|').replaceAll('~', '[ -]?').replaceAll('…', `[${LETTERS}]*`);
  return new RegExp(`(?<![${LETTERS}_/@])(?:${choices})(?![${LETTERS}_@])`, 'i');
}

/** With the forms that a narrow column cuts them to. */
const SUMS = `(?:sub|sous|grand|gr?d?)?~tot(?:a|al|als|ale|ales|ali|aux|aal|alen|alt|ais|l|ls|s)? ttl subt?(?=\\.) grand~to?t?a? sums?
  …summen? gesamt… insgesamt summa somme somma suma soma razem celkem yhteensä i~alt toplam összesen jumlah итого всего`;
const CARRIED =
  '(?:carried|brought)~(?:forward|fwd|over) [bc]/fwd (?:balance|bal)~(?:forward|fwd|[bc]/f) übertrag à~reporter';

export const TOTAL = new RegExp(
  `${anyOf(`${SUMS} ${CARRIED}`).source}|\\bt o t a l|\\bs u m m e|[合小総总]計|[合小总]计`,
  'i',
);
export const PAGE_TOTAL = anyOf(`${CARRIED} page seite… página pagina`);

/** A label such as `Store total` that a narrow column has cut. */
export const CUT_TOTAL = /\S t(?:o|ot|ota)?$/i;

/** Figures that stand among totals and are no sums. */
export const STATISTIC =
  anyOf(`averages? avg mean median std… min(?:imum)? max(?:imum)? high(?:est)? low(?:est)? largest
  smallest percent(?:age)? pct ratio durchschnitt… mittel… moyenne promedio media gemiddeld… höchst… niedrigst…
  m[áí](?:x|n)imo`);
export const DIFFERENCE = anyOf('net profit loss difference variance surplus deficit free');

/** The names of columns whose totals are no sums, and of those whose totals may be an average or a last value. */
export const NEVER_ADDED = anyOf('rate avg average mean per ratio pct percent… % prozent');
export const NOT_ADDED = anyOf('price margin preis prix precio balance saldo solde');
export const GRAND = anyOf('grand final overall report gesamt… général general');

const ROWS = `rows? records? recs entries entry items? lines? files? file\\(s\\) row\\(s\\) record\\(s\\) observations? transactions?
  zeilen? …sätze einträge positionen lignes? enregistrements? registros? filas? righe`;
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
