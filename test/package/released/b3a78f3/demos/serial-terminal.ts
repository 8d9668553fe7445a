// A serial terminal in a window: node dist/demos/serial-terminal.js PORT [9600,n,8,1]
import { stripVTControlCharacters } from 'node:util';
import { type Canvas, type Command, type KeyEvent, MullionError, openDesktop, textWidth, Widget } from 'mullion';
import { openSerialPort, type SerialPort } from 'mullion/system';
import { StatusLine } from 'mullion/widgets';

const KEPT_LINES = 1000;
const KEY_BYTES: Record<string, string> = {
  enter: '\r',
  backspace: '\b',
  tab: '\t',
  escape: '\x1b',
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
};
/** An escape sequence whose end has not arrived yet. */
const UNFINISHED = /\x1b(\[[\d;?]{0,30})?$/;

/** A glass teletype: it obeys CR, LF, backspace and tab, and drops escape sequences. */
class Teletype extends Widget {
  override focusable = true;
  private lines: string[][] = [[]];
  private column = 0;
  private width = 80;
  private pending = '';
  private linesBack = 0;

  constructor(private readonly send: (text: string) => void) {
    super();
  }

  print(text: string): void {
    const whole = this.pending + text;
    this.pending = UNFINISHED.exec(whole)?.[0] ?? '';
    for (const character of stripVTControlCharacters(whole.replace(UNFINISHED, ''))) {
      if (character === '\r') this.column = 0;
      else if (character === '\n') this.startLine();
      else if (character === '\b') this.column = Math.max(0, this.column - 1);
      else if (character === '\t') this.column += 8 - (this.column % 8);
      else if (character >= ' ') this.put(character);
    }
    this.invalidate();
  }

  clear(): void {
    this.lines = [];
    this.startLine();
    this.invalidate();
  }

  private startLine(): void {
    if (this.lines.push([]) > KEPT_LINES) this.lines.shift();
    this.column = 0;
  }

  private beforeCursor(): string {
    const line = this.lines[this.lines.length - 1];
    return Array.from({ length: this.column }, (_, at) => line[at] ?? ' ').join('');
  }

  private put(character: string): void {
    if (textWidth(this.beforeCursor() + character) > this.width) this.startLine();
    this.lines[this.lines.length - 1][this.column++] = character;
  }

  draw(canvas: Canvas): void {
    this.width = canvas.width;
    const lastTop = Math.max(0, this.lines.length - canvas.height);
    this.linesBack = Math.min(Math.max(0, this.linesBack), lastTop);
    const shown = this.lines.slice(lastTop - this.linesBack).slice(0, canvas.height);
    shown.forEach((line, row) => canvas.write(row, 0, Array.from(line, (cell = ' ') => cell).join('')));
    if (this.linesBack === 0) canvas.setCursor(shown.length - 1, textWidth(this.beforeCursor()));
  }

  override onKey({ name, text }: KeyEvent): boolean {
    if (name === 'pageup' || name === 'pagedown') {
      this.linesBack += (name === 'pageup' ? 1 : -1) * (this.bounds?.height ?? 1);
      return true;
    }
    const letter = /^ctrl\+([a-z])$/.exec(name)?.[1];
    const bytes = KEY_BYTES[name] ?? (letter ? String.fromCharCode(letter.charCodeAt(0) & 0x1f) : text);
    return bytes !== undefined && this.onPaste(bytes);
  }

  override onPaste(text: string): boolean {
    this.linesBack = 0;
    this.send(text.replace(/\r?\n/g, '\r'));
    return true;
  }
}

async function runTerminal(port: SerialPort): Promise<void> {
  const desktop = openDesktop();
  let echoes = false;
  const teletype = new Teletype((text) => {
    port.output.write(text);
    if (echoes) teletype.print(text.replaceAll('\r', '\n'));
  });
  const toggleEcho = (): void => {
    echoes = !echoes;
    status.text = echoes ? 'Local echo' : '';
  };
  const commands: Command[] = [
    { label: 'Echo', key: 'f2', run: toggleEcho },
    { label: 'Clear', key: 'f3', run: () => teletype.clear() },
    { label: 'Quit', key: 'f10', run: () => desktop.close() },
  ];
  const status = (desktop.statusLine = new StatusLine({ commands }));
  const { baudRate, parity, dataBits, stopBits } = port.settings;
  const title = `${port.path} ${baudRate},${parity[0]},${dataBits},${stopBits}`;
  desktop.createWindow({ title, content: teletype, onClose: () => desktop.close() });
  port.input.setEncoding('utf8').on('data', (text: string) => teletype.print(text));
  port.input.on('end', () => (status.text = 'The line has hung up'));
  await desktop.run();
}

const [name = '', settings] = process.argv.slice(2);
try {
  const port = await openSerialPort(name, { settings });
  await runTerminal(port).finally(() => port.close());
} catch (error) {
  if (!(error instanceof MullionError)) throw error;
  console.error(`serial-terminal: ${error.message}`);
  process.exitCode = 2;
}
