const numbered = (prefix: string, numbers: number[]): string[] => numbers.map((number) => prefix + number);

/** The canonical names of the sets with characters of more than one byte, besides Unicode and ISO-2022-JP. */
export const MULTI_BYTE_NAMES = ['shift_jis', 'euc-jp', 'euc-kr', 'gbk', 'gb18030', 'big5'];

/** Every canonical name. */
export function encodingNames(): string[] {
  return [
    ...['utf-8', 'utf-16le', 'utf-16be', 'iso-2022-jp', ...MULTI_BYTE_NAMES],
    ...numbered('windows-', [1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874]),
    ...numbered('iso-8859-', [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16]),
    ...numbered('cp', [437, 720, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 864, 865, 866, 869, 1125]),
    ...['koi8-r', 'koi8-u', 'keybcs2', 'hp-roman8', 'macintosh', 'mac-cyrillic'],
    ...['cp037', 'cp273', 'cp500', 'cp1047', 'cp1140'],
  ];
}

/** Other names, in the form that `bareName` gives. */
const ALIASES: Record<string, string> = {
  'utf-8': 'utf8bom utf8sig 65001 ascii usascii',
  'utf-16le': 'utf16 ucs2 ucs2le unicode 1200',
  'utf-16be': 'ucs2be 1201',
  'windows-1252': 'ansi',
  'windows-874': 'tis620',
  'iso-8859-1': 'latin1 l1 819 28591',
  'iso-8859-2': 'latin2 l2 28592',
  'iso-8859-3': 'latin3',
  'iso-8859-4': 'latin4',
  'iso-8859-9': 'latin5',
  'iso-8859-10': 'latin6',
  'iso-8859-13': 'latin7',
  'iso-8859-14': 'latin8',
  'iso-8859-15': 'latin9 28605',
  'iso-8859-16': 'latin10',
  cp437: 'dos oem pc8',
  'koi8-r': 'koi8 20866',
  'koi8-u': '21866',
  keybcs2: 'kamenicky 895',
  'hp-roman8': 'roman8 r8 1051',
  macintosh: 'mac macroman 10000',
  shift_jis: 'sjis mskanji 31j 932',
  'euc-jp': 'ujis 51932',
  'iso-2022-jp': 'jis 50220',
  'euc-kr': 'uhc ksc5601 ksc56011987 949',
  gbk: 'gb2312 euccn 936',
  gb18030: '54936',
  big5: 'big5hkscs 950',
  cp037: 'ebcdic ebcdicus ebcdiccpus',
};

/** A name without its punctuation, and a page's number without the vendor before it. */
function bareName(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^a-z0-9]/g, '')
    .replace(/^(?:x|cs)?(?:windows|win|cp|ibm|ms|dos|oem|ebcdic|ccsid|codepage|iso)*0*(?=\d)/, '');
}

/** The canonical name for any spelling of an encoding's name. */
export function canonicalName(name: string): string | undefined {
  const names = encodingNames();
  if (names.includes(name)) return name;
  const bare = bareName(name);
  return names.find((known) => bareName(known) === bare || ALIASES[known]?.split(' ').includes(bare));
}
