/** The names of each month in the languages of western Europe, without accents. English comes first. */
const NAMES = [
  'january januar janner janvier januari enero gennaio janeiro',
  'february februar fevrier februari febrero febbraio fevereiro',
  'march marz maerz mrz mars marts maart mrt marzo marco',
  'april avril abril aprile',
  'may mai maj mei mayo maggio maio',
  'june juni juin junio giugno junho',
  'july juli juillet julio luglio julho',
  'august augusti augustus aout agosto',
  'september septembre septiembre settembre setembro',
  'october oktober octobre octubre ottobre outubro',
  'november novembre noviembre novembro',
  'december dezember desember decembre diciembre dicembre dezembro',
];
const SHORTEST_NAME = 3;

let months: Map<string, number> | undefined;

/** Each name and each start of one. `jui` starts two months, and so stands for none. */
function listMonths(): Map<string, number> {
  const found = new Map<string, number>();
  for (const [index, names] of NAMES.entries()) {
    for (const name of names.split(' ')) {
      for (let length = SHORTEST_NAME; length <= name.length; length++) {
        const start = name.slice(0, length);
        found.set(start, (found.get(start) ?? index + 1) === index + 1 ? index + 1 : 0);
      }
    }
  }
  return found;
}

/** The month, from 1, that a name or its abbreviation stands for, or else 0. */
export function monthNamed(name: string): number {
  months ??= listMonths();
  const plain = /[^\0-\x7f]/.test(name) ? name.normalize('NFD').replace(/\p{M}/gu, '') : name;
  return months.get(plain.toLowerCase()) ?? 0;
}

/** Whether this is an English month, or the start of one. */
export function isEnglishMonth(name: string): boolean {
  return NAMES.some((names) => names.startsWith(name.toLowerCase()));
}
