/**
 * The letters of each language that are not ASCII, most frequent first. After each space they are half as frequent.
 * `western` and `central` are lists of names from several countries.
 */
export const ALPHABETS = {
  western: 'é áíóüöä ãçñèøåß úâêôëæà õïîòýšžðþ',
  french: 'é  èà êç ôâî ùûëïœ',
  german: 'üä ö ß   é',
  spanish: 'óíá éñú   ü',
  portuguese: 'ãç áéí óêõú âàô',
  italian: 'èà òùé ì',
  catalan: 'óàé íèòç úï ü',
  dutch: 'ëé ï èóöü',
  swedish: 'ä öå    é',
  danish: 'åøæ    é',
  finnish: 'ä   ö  å',
  icelandic: 'ð áí æóþö úýé',
  estonian: 'äõü  ö  šž',
  central: 'á éíóöüčšł žřýěńäśćőúą ężůňľťşăâ',
  czech: 'íá ěéřýčž šů  úňť óď',
  slovak: 'á íčýúéž šťľ óôňď äĺ ŕ',
  polish: 'ł ężąóś ćń ź',
  hungarian: 'áé óöőí üú ű',
  croatian: 'čš žć đ',
  romanian: 'ă şţî â',
  turkish: 'ı üşç ğö    âî',
  lithuanian: 'šė ųįąž ūčę',
  latvian: 'ā ēī š ūļņ žķ ģč',
  russian: 'оеаин тсрвл кмдпу яыьзбгйч хжшюцф щэё ъ',
  ukrainian: 'оани вітерс клудмп язьбгчй хцжїюєшф щ  ґ',
  belarusian: 'а ныірелкст пядвмуцзоў бьгэчйш хжюфё',
  bulgarian: 'аеоин трсвл дкпзм ъябгуч жцйщшхф ю ь',
  serbian: 'аеои нрстук пдвмјл збг чњшцљ жћхфђ  џ',
  greek: 'αοετ νισρηπκμυ ςλίόάέδγή ωχθύφώ βξζ ψ ϊΐ',
  hebrew: 'יוה לתמראבש נםדעקחכפסן גטצך זףץ',
  arabic: 'ال يمونرت بةعدفسه كقأحج صطخشإىذ ثغضزءئ ظآؤپچژگک',
  thai: 'านรอก่เงม้ั ยลวดีทติสะปบคหแ พขจไชืูใุำ็์ึ โถผศซณธษญภฟ ฐฉฝฤๆฎฏฑฒฮฬ๊๋ฯ',
} as const;

/** The name of a language that we know the letters of. */
export type Language = keyof typeof ALPHABETS;

const WEST: Language[] = [
  ...(['western', 'french', 'german', 'spanish', 'portuguese', 'italian', 'catalan', 'dutch'] as const),
  ...(['swedish', 'danish', 'finnish', 'icelandic', 'estonian'] as const),
];
const CENTRAL: Language[] = ['central', 'czech', 'slovak', 'polish', 'hungarian', 'croatian', 'romanian', 'german'];
const CYRILLIC: Language[] = ['russian', 'ukrainian', 'belarusian', 'bulgarian', 'serbian'];
const BALTIC: Language[] = ['lithuanian', 'latvian', 'estonian'];

/** The bits that a language starts behind, for being seldom met. */
export const LANGUAGE_RARITY: Partial<Record<Language, number>> = {
  western: 1.5,
  central: 3,
  catalan: 2,
  icelandic: 4,
  estonian: 3,
  slovak: 1,
  belarusian: 3,
  serbian: 2,
};

/** The single-byte sets that are tried, each with the bits that it starts behind and the languages written in it. */
export const PAGES: Record<string, [rarity: number, languages: Language[]]> = {
  'windows-1252': [0, WEST],
  'windows-1250': [2, CENTRAL],
  'windows-1251': [1, CYRILLIC],
  'windows-1253': [3, ['greek']],
  'windows-1254': [2.5, ['turkish']],
  'windows-1255': [3, ['hebrew']],
  'windows-1256': [4, ['arabic']],
  'windows-1257': [4, BALTIC],
  'windows-874': [5, ['thai']],
  'iso-8859-2': [3, CENTRAL],
  'iso-8859-5': [6, CYRILLIC],
  'iso-8859-6': [8, ['arabic']],
  'iso-8859-7': [4, ['greek']],
  'iso-8859-15': [4, WEST],
  cp437: [2, WEST],
  cp850: [2.5, WEST],
  cp852: [4, CENTRAL],
  cp866: [2.5, CYRILLIC],
  keybcs2: [5, ['czech', 'slovak']],
  cp737: [7, ['greek']],
  cp855: [8, CYRILLIC],
  cp857: [6, ['turkish']],
  cp858: [7, WEST],
  cp862: [8, ['hebrew']],
  'koi8-r': [3, ['russian', 'bulgarian']],
  'koi8-u': [5, ['ukrainian']],
  macintosh: [7, WEST],
  'mac-cyrillic': [8, CYRILLIC],
  'hp-roman8': [9, WEST],
};
