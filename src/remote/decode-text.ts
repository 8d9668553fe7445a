import { isUtf8 } from 'node:buffer';
import { detectEncoding } from '../text/encoding/detect.js';
import { getEncoding } from '../text/encoding/encoding.js';
import { canonicalName } from '../text/encoding/names.js';

/** Bytes of no declared encoding, such as a header or a whole message: UTF-8 if they can be, or else Windows-1252. */
export function decodeText(bytes: Buffer): string {
  return getEncoding(isUtf8(bytes) ? 'utf-8' : 'windows-1252').decode(bytes);
}

/** A web server's reply, by its byte order mark, or else its declared charset, or else what its bytes look like. */
export function decodeReply(bytes: Buffer, charset: string | undefined): string {
  const mark = detectEncoding(bytes.subarray(0, 3), { cut: true });
  if (mark.markLength > 0) return mark.encoding.decode(bytes.subarray(mark.markLength));
  const declared = charset === undefined ? undefined : canonicalName(charset);
  if (declared === undefined) return detectEncoding(bytes).encoding.decode(bytes);
  // On the web, Latin-1 means Windows-1252.
  return getEncoding(declared === 'iso-8859-1' ? 'windows-1252' : declared).decode(bytes);
}
