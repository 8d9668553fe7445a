// The code pages that iconv-lite lacks, and those too common to wait for it.

const CP437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐' +
  '└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0';

const CP037 =
  '\x00\x01\x02\x03\x9c\x09\x86\x7f\x97\x8d\x8e\x0b\x0c\x0d\x0e\x0f' +
  '\x10\x11\x12\x13\x9d\x85\x08\x87\x18\x19\x92\x8f\x1c\x1d\x1e\x1f' +
  '\x80\x81\x82\x83\x84\x0a\x17\x1b\x88\x89\x8a\x8b\x8c\x05\x06\x07' +
  '\x90\x91\x16\x93\x94\x95\x96\x04\x98\x99\x9a\x9b\x14\x15\x9e\x1a' +
  ' \xa0âäàáãåçñ¢.<(+|&éêëèíîïìß!$*);¬-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@\'="' +
  'Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤µ~stuvwxyz¡¿ÐÝÞ®^£¥·©§¶¼½¾[]¯¨´×' +
  '{ABCDEFGHI\xadôöòóõ}JKLMNOPQR¹ûüùúÿ\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\x9f';

/** The characters of the bytes from 0x80 on. Bytes past the end of a string are as in Latin-1. */
export const UPPER_HALVES: Record<string, string> = {
  'iso-8859-1': '',
  'windows-1252': '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ',
  cp437: CP437,
  keybcs2: 'ČüéďäĎŤčěĚĹÍľĺÄÁÉžŽôöÓůÚýÖÜŠĽÝŘťáíóúňŇŮÔšřŕŔ¼§«»' + CP437.slice(0x30),
};

/** Each EBCDIC page, as the characters of page 037 that it replaces and those that it has in their places. */
export const EBCDIC_CHANGES: Record<string, [from: string, to: string]> = {
  cp037: ['', ''],
  cp1047: ['¬Ý^[]¨', '^[¬Ý¨]'],
  cp500: ['¢|!¬^[]', '[!]^¢¬|'],
  cp273: ['ä¢|ß!¬Ä¦@~^§[]{ö}ü\\ÖÜ', '{Ä!~Ü^[ö§ß¢@¬|ä¦ü}Ö\\]'],
  cp1140: ['¤', '€'],
};

/** The table of a set that is ASCII below 0x80. */
export function singleByteTable(upperHalf: string): Uint16Array {
  const table = new Uint16Array(256);
  for (let byte = 0; byte < 256; byte++) table[byte] = upperHalf.charCodeAt(byte - 0x80) || byte;
  return table;
}

/** The table of one of the EBCDIC pages. */
export function ebcdicTable(name: string): Uint16Array {
  const [from, to] = EBCDIC_CHANGES[name];
  return Uint16Array.from(CP037, (character) => (to[from.indexOf(character)] ?? character).charCodeAt(0));
}
