import type { FileEntry } from '@zip.js/zip.js';
import { getEncoding } from '../../text/encoding/encoding.js';

// ZipCrypto does not say how a password becomes bytes. Unix programs use UTF-8, and Windows ones a code page.
const ENCODINGS = ['utf-8', 'windows-1252', 'cp850', 'cp437'];

/** A password, and the spelling of it in bytes that an archive turns out to want. */
export class Password {
  private readonly spellings: Uint8Array[];
  private proven?: Uint8Array;

  constructor(text = '') {
    const encodings = /^[\0-\x7f]*$/.test(text) ? ['utf-8'] : ENCODINGS;
    this.spellings = text === '' ? [] : encodings.flatMap((name) => getEncoding(name).encode(text) ?? []);
  }

  /** The bytes to try on an entry, or nothing if no password was given. */
  async bytesFor(entry: FileEntry, signal?: AbortSignal): Promise<Uint8Array | undefined> {
    if (!entry.zipCrypto || this.spellings.length < 2) return this.spellings[0];
    for (const rawPassword of this.proven ? [] : this.spellings) {
      const opens = await entry.getData(new WritableStream(), { rawPassword, checkCrc32: true, signal }).then(
        () => true,
        () => false,
      );
      if (!opens) continue;
      // An empty file has no CRC to prove a password with.
      if (entry.uncompressedSize > 0) this.proven = rawPassword;
      return rawPassword;
    }
    return this.proven ?? this.spellings[0];
  }
}
