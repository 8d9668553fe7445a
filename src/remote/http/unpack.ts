import { promisify } from 'node:util';
import { brotliDecompress, gunzip, inflate, inflateRaw } from 'node:zlib';
import { errorCode, MullionError } from '../../errors.js';
import { replyTooLarge } from '../limits.js';

type Decompress = (data: Buffer, options: { maxOutputLength: number }) => Promise<Buffer>;

/** The standard wraps `deflate` in zlib's header and checksum, and many servers leave those off. */
const inflateEither: Decompress = (data, options) => {
  const isWrapped = data.length >= 2 && (data[0] & 0x0f) === 8 && data.readUInt16BE() % 31 === 0;
  return promisify(isWrapped ? inflate : inflateRaw)(data, options);
};

const DECOMPRESSORS = new Map<string, Decompress>([
  ['gzip', promisify(gunzip)],
  ['deflate', inflateEither],
  ['br', promisify(brotliDecompress)],
]);

/** Any other unknown name is passed over: servers put `none` or a charset there for a body that is not packed. */
const NOT_OFFERED = ['zstd', 'compress', 'dcb', 'dcz', 'bzip2', 'xz'];

/** The value of `Accept-Encoding`. */
export const OFFERED_CODINGS = [...DECOMPRESSORS.keys()].join(', ');

/** Undoes the codings that `Content-Encoding` lists, the last one first. */
export async function unpack(packed: Buffer, contentEncoding: string, limit: number): Promise<Buffer> {
  let body = packed;
  for (const name of contentEncoding.toLowerCase().split(',').reverse()) {
    if (body.length === 0) break;
    const coding = name.trim().replace(/^x-/, '');
    if (NOT_OFFERED.includes(coding))
      throw new MullionError('BAD_REPLY', `the reply is packed with ${coding}, which was not asked for`);
    const decompress = DECOMPRESSORS.get(coding);
    if (!decompress) continue;
    body = await decompress(body, { maxOutputLength: limit }).catch((cause: unknown) => {
      if (errorCode(cause) === 'ERR_BUFFER_TOO_LARGE') throw replyTooLarge(limit);
      throw new MullionError('BAD_REPLY', `the reply is not the ${coding} data that the server says it is`);
    });
  }
  return body;
}
