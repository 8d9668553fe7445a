import { detectEncoding } from '../text/encoding/detect.js';
import { getEncoding } from '../text/encoding/encoding.js';
import { decodeMixed, type Reading, utf8OrWestern } from '../text/encoding/mixed.js';
import { canonicalName } from '../text/encoding/names.js';

/** Bytes of no declared encoding, such as a header or a whole message: UTF-8 where they are that, or else Windows-1252. */
export function decodeText(bytes: Buffer): string {
  return decodeMixed(bytes, utf8OrWestern(bytes)).text;
}

/** A web server's reply, by its byte order mark, or else its declared charset, or else what its bytes look like. */
export function decodeReply(bytes: Buffer, charset: string | undefined): Reading {
  const mark = detectEncoding(bytes.subarray(0, 3), { cut: true });
  if (mark.markLength > 0) return decodeMixed(bytes.subarray(mark.markLength), mark.encoding);
  const declared = charset === undefined ? undefined : canonicalName(charset);
  if (declared === undefined) return decodeMixed(bytes, detectEncoding(bytes).encoding);
  // On the web, Latin-1 means Windows-1252.
  return decodeMixed(bytes, getEncoding(declared === 'iso-8859-1' ? 'windows-1252' : declared));
}
