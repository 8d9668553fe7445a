import type { ZipMember } from '../files/zip-members.js';
import { checkLength, parseWhole, tooLarge, withoutEscapes } from './xlsx-xml.js';

const MOST_BYTES = 512 << 20;
const PAGE_STRINGS = 1024;

/** Gathers the text of a string, which may come in runs of several styles, and with a phonetic guide that is not shown. */
export class RichText {
  #text = '';
  #inText = false;
  #inGuide = false;

  constructor(private readonly label: string) {}

  open(name: string): void {
    if (name === 't') this.#inText = !this.#inGuide;
    else if (name === 'rPh') this.#inGuide = true;
  }

  close(name: string): void {
    if (name === 't') this.#inText = false;
    else if (name === 'rPh') this.#inGuide = false;
  }

  add(text: string): void {
    if (this.#inText) checkLength((this.#text += text).length, this.label);
  }

  take(): string {
    const text = withoutEscapes(this.#text);
    this.#text = '';
    return text;
  }
}

/** The strings that cells refer to by number. They are held as UTF-8, in a fraction of the memory of an array. */
export async function readSharedStrings(
  member: ZipMember | undefined,
  label: string,
): Promise<(index: number) => string | undefined> {
  const pages: { bytes: Buffer; ends: Uint32Array }[] = [];
  const pending: string[] = [];
  let size = 0;
  const endPage = (): void => {
    let end = 0;
    const ends = Uint32Array.from(pending, (text) => (end += Buffer.byteLength(text)));
    const bytes = Buffer.allocUnsafeSlow(end);
    for (const [i, text] of pending.splice(0).entries()) bytes.write(text, ends[i - 1] ?? 0);
    pages.push({ bytes, ends });
  };
  const rich = new RichText(label);
  const close = (name: string): void => {
    if (name !== 'si') return rich.close(name);
    if (pending.push(rich.take()) === PAGE_STRINGS) endPage();
  };
  const count = (bytes: number): void => {
    if ((size += bytes) > MOST_BYTES) throw tooLarge(label, 'has more than 512 MiB of different texts');
  };
  const open = (name: string): void => (name === 'si' ? count(Uint32Array.BYTES_PER_ELEMENT) : rich.open(name));
  const text = (piece: string): void => (count(Buffer.byteLength(piece)), rich.add(piece));
  if (member) await parseWhole(member, label, { open, close, text });
  endPage();
  return (index) => {
    const [page, i] = [pages[Math.floor(index / PAGE_STRINGS)], index % PAGE_STRINGS];
    return page && i < page.ends.length ? page.bytes.toString('utf8', page.ends[i - 1] ?? 0, page.ends[i]) : undefined;
  };
}
