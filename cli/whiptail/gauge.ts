import type { Readable } from 'node:stream';

const BRACKET = 'XXX';
const LONGEST_TEXT = 1 << 16;

const percentIn = (line = ''): number | undefined =>
  /^\s*\+?\d+\s*$/.test(line) ? Math.min(100, Number(line)) : undefined;

/** Reads a gauge's input to its end. A number sets the bar. Between two lines of XXX, the rest is a new text. */
export async function followGauge(
  input: Readable,
  show: (percent: number | undefined, text?: string) => void,
): Promise<void> {
  let block: string | undefined;
  const take = (line: string): void => {
    if (line.trim() !== BRACKET) {
      if (block === undefined) show(percentIn(line));
      else if (block.length < LONGEST_TEXT) block += `${line}\n`;
    } else if (block === undefined) block = '';
    else {
      const lines = block.split('\n').slice(0, -1);
      const percent = percentIn(lines[0]);
      const text = lines.slice(percent === undefined ? 0 : 1);
      show(percent, text.length > 0 ? text.join('\n') : undefined);
      block = undefined;
    }
  };
  let unfinished = '';
  for await (const chunk of input.setEncoding('utf8')) {
    const lines = (unfinished + String(chunk)).split(/\r?\n/);
    unfinished = lines.pop()?.slice(0, LONGEST_TEXT) ?? '';
    lines.forEach(take);
  }
}
