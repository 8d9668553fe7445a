// Formats that can start with a long stretch of text, or be too short to judge by their bytes.
const SIGNATURES: [offset: number, bytes: string][] = [
  [0, '\x7fELF'],
  [0, '\x89PNG'],
  [0, '\xff\xd8\xff'],
  [0, 'PK\x03\x04'],
  [0, 'PK\x05\x06'],
  [0, '\x1f\x8b\x08'],
  [4, '1AY&SY'],
  [0, '\xfd7zXZ'],
  [0, '\x28\xb5\x2f\xfd'],
  [0, '%PDF-'],
  [0, '!<arch>\n'],
  [0, 'SQLite format 3\0'],
  [257, 'ustar\0'],
  [257, 'ustar  \0'],
  // UTF-32, which would otherwise pass for UTF-16.
  [0, '\xff\xfe\0\0'],
  [0, '\0\0\xfe\xff'],
];

// The controls that text has no use for. Printers take bell, shifts, DC2 and DC4, and DOS ends a file with Ctrl-Z.
const ODD_CONTROLS = [1, 2, 3, 4, 5, 6, 0x10, 0x11, 0x13, 0x15, 0x16, 0x17, 0x18, 0x19, 0x1c, 0x1d, 0x1e, 0x1f, 0x7f];

/** Whether bytes, given as Latin-1, start as a well-known binary format does. */
export function hasBinarySignature(start: string): boolean {
  return SIGNATURES.some((signature) => start.startsWith(signature[1], signature[0]));
}

/** How often each of the 256 bytes occurs. */
export function byteCounts(bytes: Uint8Array): Uint32Array {
  const counts = new Uint32Array(256);
  for (let i = 0; i < bytes.length; i++) counts[bytes[i]]++;
  return counts;
}

/** Whether bytes with these counts are not text. Text may use a control or two as separators, but not many. */
export function hasBinaryBytes(counts: Uint32Array, length: number): boolean {
  const odd = ODD_CONTROLS.map((byte) => counts[byte]).filter((count) => count > 0);
  const oddCount = odd.reduce((sum, count) => sum + count, 0);
  if (counts[0] > 1 && counts[0] > length * (odd.length > 1 ? 0.05 : 0.3)) return true;
  return odd.length + Math.sign(counts[0]) > 3 && oddCount + counts[0] > length * 0.025;
}
