import { MullionError } from '../../errors.js';
import { createCallback, type NativeCallback } from '../../native/calls.js';
import { POINTER_SIZE, viewMemory } from '../../native/koffi.js';
import { integerBytes, Layout, Output, readUnsigned } from '../../native/layout.js';
import { x11 } from '../../native/platform/x11.js';

const CLIENT_MESSAGE = new Layout({
  type: 'int',
  serial: 'word',
  sent: 'int',
  display: 'pointer',
  window: 'word',
  messageType: 'word',
  format: 'int',
  data: 'word',
});
const EVENT_SIZE = 24 * POINTER_SIZE;

/** XWindowAttributes. */
export const ATTRIBUTES = new Layout({
  x: 'int',
  y: 'int',
  width: 'int',
  height: 'int',
  borderWidth: 'int',
  depth: 'int',
  visual: 'pointer',
  root: 'word',
  class: 'int',
  bitGravity: 'int',
  windowGravity: 'int',
  backingStore: 'int',
  backingPlanes: 'word',
  backingPixel: 'word',
  saveUnder: 'int',
  colormap: 'word',
  mapInstalled: 'int',
  mapState: 'int',
  allEventMasks: 'word',
  yourEventMask: 'word',
  doNotPropagateMask: 'word',
  overrideRedirect: 'int',
  screen: 'pointer',
});

let ignoreErrors: NativeCallback | undefined;

function wordsOf(bytes: Buffer): number[] {
  const word = (_: unknown, index: number): number =>
    Number(BigInt.asUintN(32, readUnsigned(bytes, index * POINTER_SIZE)));
  return Array.from({ length: bytes.length / POINTER_SIZE }, word);
}

/** Copies what Xlib allocated for us, and frees it. */
function take(address: bigint, size: number): Buffer {
  if (address === 0n) return Buffer.alloc(0);
  const bytes = Buffer.from(viewMemory(address, size));
  x11.free(address);
  return bytes;
}

/** A connection lasts for one call, because Xlib ends the process if the server goes away while one is in use. */
export class X11Connection {
  readonly name = process.env.DISPLAY ?? '';
  readonly display: bigint;
  readonly root: number;
  private readonly formerHandler: bigint;

  constructor() {
    this.display = this.name === '' ? 0n : x11.openDisplay(this.name);
    if (this.display === 0n) {
      const fault = this.name === '' ? 'DISPLAY is not set' : `the display ${this.name} cannot be opened`;
      throw new MullionError('NO_DISPLAY', `this needs a graphical X11 desktop, and ${fault}`);
    }
    // A window can vanish at any time, and Xlib's own handler ends the process for that.
    ignoreErrors ??= createCallback(() => 0, { argumentCount: 2 });
    this.formerHandler = x11.setErrorHandler(ignoreErrors.address);
    this.root = x11.defaultRootWindow(this.display);
  }

  atom(name: string): number {
    return x11.internAtom(this.display, name, 0);
  }

  private property(window: number, name: string): { type: number; bytes: Buffer } {
    const [type, format, count, rest, data] = Array.from({ length: 5 }, () => new Output());
    const results = [type.bytes, format.bytes, count.bytes, rest.bytes, data.bytes] as const;
    x11.getWindowProperty(this.display, window, this.atom(name), 0, 1 << 16, 0, 0, ...results);
    // Xlib widens 32-bit items to longs.
    const itemSize = format.number === 32 ? POINTER_SIZE : format.number / 8;
    return { type: type.number, bytes: take(data.pointer, count.number * itemSize) };
  }

  numbers(window: number, name: string): number[] {
    return wordsOf(this.property(window, name).bytes);
  }

  text(window: number, name: string): string {
    const { type, bytes } = this.property(window, name);
    return bytes.toString(type === this.atom('UTF8_STRING') ? 'utf8' : 'latin1');
  }

  /** Nothing if there is no such window. */
  attributes(window: number): Buffer | undefined {
    const attributes = ATTRIBUTES.create();
    return x11.getWindowAttributes(this.display, window, attributes) ? attributes : undefined;
  }

  /** Its children come from back to front. */
  family(window: number): { parent: number; children: number[] } {
    const [root, parent, children, count] = Array.from({ length: 4 }, () => new Output());
    x11.queryTree(this.display, window, root.bytes, parent.bytes, children.bytes, count.bytes);
    return { parent: parent.number, children: wordsOf(take(children.pointer, count.number * POINTER_SIZE)) };
  }

  /** Sends a message about a window: to the window manager, or to the window itself. */
  send(to: 'manager' | 'window', window: number, type: string, data: number[]): void {
    const [CLIENT_MESSAGE_EVENT, SUBSTRUCTURE] = [33, 0x180000];
    const header = { type: CLIENT_MESSAGE_EVENT, window, messageType: this.atom(type), format: 32 };
    const event = CLIENT_MESSAGE.create(header, EVENT_SIZE);
    event.set(Buffer.concat(data.map((word) => integerBytes(word))), CLIENT_MESSAGE.size - POINTER_SIZE);
    x11.sendEvent(this.display, to === 'manager' ? this.root : window, 0, to === 'manager' ? SUBSTRUCTURE : 0, event);
  }

  close(): void {
    x11.closeDisplay(this.display);
    x11.setErrorHandler(this.formerHandler);
  }
}
