import { damaged } from '../files/stored.js';
import type { ZipMember } from '../files/zip-members.js';
import { MullionError } from '../errors.js';
import { loadPackage } from '../load.js';
import { saxen } from '../on-demand.js';
import { MAX_RECORD_LENGTH } from './table.js';

/** Gives an attribute of the element that has just opened. */
export type Attribute = (name: string) => string | undefined;

/** Names come without their prefixes, so strict and transitional workbooks read alike, whatever prefixes they chose. */
export interface XmlHandlers {
  open(name: string, attribute: Attribute): void;
  close?(name: string): void;
  text?(text: string): void;
}

/** The most that all the XML of a workbook may unpack to. */
export const LARGEST_WORKBOOK = 4 * 2 ** 30;

export const tooLarge = (label: string, what: string): MullionError =>
  new MullionError('LIMIT_EXCEEDED', `${label} ${what}; save it as CSV`);

/** Throws if a row or a text, which is held whole, has grown too long. */
export function checkLength(length: number, label: string): void {
  if (length > MAX_RECORD_LENGTH) throw tooLarge(label, 'has a row or a value of more than 16 MiB');
}

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** saxen's own cuts a character beyond U+FFFF to 16 bits. */
const withoutEntities = (text: string): string =>
  text.includes('&')
    ? text.replace(/&(?:#(\d+|x[\da-fA-F]+)|(amp|lt|gt|quot|apos));/g, (_, code?: string, name = '') =>
        code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name],
      )
    : text;

/** A workbook writes a character that XML cannot hold as `_x000D_`. */
export const withoutEscapes = (text: string): string =>
  text.includes('_x')
    ? text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    : text;

const local = (name: string): string => name.slice(name.indexOf(':') + 1);

const encodingOf = ([first, second]: Buffer): string =>
  first === 0xff || second === 0 ? 'utf-16le' : first === 0xfe || first === 0 ? 'utf-16be' : 'utf-8';

/** Parses a member of a workbook, and after each piece gives the handlers, so that what they made of it can be taken. */
export async function* parseInPieces<Handlers extends XmlHandlers>(
  member: ZipMember,
  label: string,
  handlers: Handlers,
): AsyncGenerator<Handlers> {
  let [size, sinceTag, depth] = [0, 0, 0];
  const parser = new (loadPackage(saxen).Parser)();
  let attributes = (): Record<string, string> => ({});
  const attribute: Attribute = (name) => {
    const all = attributes();
    const value = name === 'r:id' ? all[Object.keys(all).find((key) => key.endsWith(':id')) ?? ''] : all[name];
    return value && withoutEntities(value);
  };
  parser.on('openTag', (name, getAttributes) => {
    attributes = getAttributes;
    sinceTag = 0;
    depth++;
    handlers.open(local(name), attribute);
  });
  parser.on('closeTag', (name) => (depth--, handlers.close?.(local(name))));
  parser.on('text', (text) => handlers.text?.(withoutEntities(text)));
  parser.on('cdata', (text) => handlers.text?.(text));
  parser.on('error', (error) => {
    throw error;
  });
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  try {
    for await (const chunk of member.bytes()) {
      if ((size += chunk.length) > LARGEST_WORKBOOK) throw tooLarge(label, 'unpacks to more than 4 GiB');
      checkLength((sinceTag += chunk.length), label);
      parser.write((decoder ??= new TextDecoder(encodingOf(chunk))).decode(chunk, { stream: true }));
      yield handlers;
    }
    parser.end();
    if (depth > 0) throw new Error('unexpected end of file');
  } catch (cause) {
    yield handlers;
    throw damaged('xlsx', label, cause);
  }
}

/** Parses all of a member. */
export async function parseWhole(member: ZipMember, label: string, handlers: XmlHandlers): Promise<void> {
  const pieces = parseInPieces(member, label, handlers);
  while (!(await pieces.next()).done);
}
