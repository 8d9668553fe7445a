// Printers of seven bits put a country's letters in the places of these twelve signs.
export const SIGNS = '#$@[\\]^`{|}~';

const BRITISH = '£$@[\\]^`{|}~';
const DANISH = '#$@ÆØÅ^`æøå~';
const GERMAN = '#$§ÄÖÜ^`äöüß';
const SWEDISH = '#¤ÉÄÖÅÜéäöåü';

/** By the number after ESC R. */
export const EPSON_SETS: readonly string[] = [
  SIGNS,
  '#$à°ç§^`éùè¨',
  GERMAN,
  BRITISH,
  DANISH,
  SWEDISH,
  '#$@°\\é^ùàòèì',
  '₧$@¡Ñ¿^`¨ñ}~',
  '#$@[¥]^`{|}~',
  '#¤ÉÆØÅÜéæøåü',
  '#$ÉÆØÅÜéæøåü',
  '#$á¡Ñ¿é`íñóú',
  '#$á¡Ñ¿éüíñóú',
  '#$@[₩]^`{|}~',
];

/** The ISO 646 sets, by the names that PCL selects them with. */
export const PCL_SETS: Readonly<Record<string, string>> = {
  '0D': DANISH,
  '0I': '£$§°çé^ùàòèì',
  '0S': SWEDISH,
  '1E': BRITISH,
  '1F': '£$à°ç§^µéùè¨',
  '1G': GERMAN,
  '2S': '£$§¡Ñ¿^`°ñç~',
};

const SIGN = /[#$@[-^`{-~]/g;

export const hasSigns = (text: string): boolean => text.search(SIGN) >= 0;

export function inNationalSet(text: string, set = SIGNS): string {
  return set === SIGNS ? text : text.replace(SIGN, (sign) => set[SIGNS.indexOf(sign)]);
}

export const isSign = (byte: number): boolean => SIGNS.includes(String.fromCharCode(byte));
