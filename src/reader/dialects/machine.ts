import { markControls } from '../../text/marks.js';
import type { Layout } from '../layout.js';
import type { Alphabet } from '../records/alphabet.js';
import { type Dialect, stripped, withoutEnd } from './dialect.js';
import { Paper } from './paper.js';
import { PAGE_BREAK, type Row, SPACING } from './row.js';

/** A command of an IBM line printer. It moves the paper after its line is printed, or `atOnce`, with no line. */
interface Command {
  atOnce: boolean;
  advance: number | 'page';
}

/** The commands that print first. The channels after the first depend on the form, and count as one line. */
const ADVANCES: [code: number, advance: Command['advance']][] = [
  [0x01, 0],
  [0x09, 1],
  [0x11, 2],
  [0x19, 3],
  [0x89, 'page'],
  ...Array.from({ length: 11 }, (_, i): [number, number] => [0x91 + 8 * i, 1]),
];
const AT_ONCE = 2;

export const MACHINE_COMMANDS: ReadonlyMap<number, Command> = new Map(
  ADVANCES.flatMap(([code, advance]): [number, Command][] => [
    [code, { atOnce: false, advance }],
    [code | AT_ONCE, { atOnce: true, advance }],
  ]),
);

/** The commands after which the next record goes on the same line. */
export const STAYING = [0x01, 0x01 | AT_ONCE];

/** Mainframe listings in which the first byte of each record is the printer's own command. */
export function machineDialect({ strip }: Layout, { encoding, unit }: Alphabet): Dialect {
  const commandOf = (line: Buffer, continuation: boolean): Command | undefined =>
    continuation ? undefined : MACHINE_COMMANDS.get(line[0]);
  const rowOf = (passes: string[]): Row => {
    if (passes.length === 1) return { kind: 'text', text: strip ? stripped(passes[0]) : markControls(passes[0]) };
    const paper = new Paper(strip);
    for (const pass of passes) {
      paper.col = 0;
      paper.print(pass, undefined);
    }
    return paper.toRow();
  };
  return {
    codes: '',
    breaksIn: (line, continuation) => Number(commandOf(line, continuation)?.advance === 'page'),
    render(bytes, { continuation, continued }, _style, lines = [bytes]) {
      const rows: Row[] = [];
      let passes: string[] = [];
      const move = (advance: Command['advance']): void => {
        if (advance === 0) return;
        const printed = passes.length > 0 ? [rowOf(passes)] : [];
        const after = advance === 'page' ? [PAGE_BREAK] : Array<Row>(advance - printed.length).fill(SPACING);
        // The last row of a piece is the one that goes on in the next.
        rows.push(...(continued ? [...after, ...printed] : [...printed, ...after]));
        passes = [];
      };
      for (const line of lines) {
        // A first byte that is no command is text, and is kept.
        const command = commandOf(line, continuation);
        const text = withoutEnd(encoding.decode(command ? line.subarray(unit) : line));
        if (command?.atOnce) move(command.advance);
        // A printer would ignore the text of a command that acts at once, but a reader must not lose it.
        if (!command?.atOnce || text.trim() !== '') passes.push(text);
        if (!command?.atOnce) move(command?.advance ?? 1);
      }
      return { rows: passes.length > 0 ? [...rows, rowOf(passes)] : rows };
    },
  };
}
