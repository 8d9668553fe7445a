const ROOM = 1 << 20;
let scratch: Buffer | undefined;

/** What `Buffer.from` gives. That first counts the bytes, which for text that was joined takes most of its time. */
export function utf8Bytes(text: string): Buffer {
  if (3 * text.length > ROOM) return Buffer.from(text);
  scratch ??= Buffer.allocUnsafeSlow(ROOM);
  return Buffer.from(scratch.subarray(0, scratch.write(text)));
}
