import { OpenFile } from './open-file.js';
import { START, walk } from './rows.js';

/** The first lines of a text file, in whatever encoding and with whatever line ends it has. */
export function firstLines(path: string, count: number): string[] {
  const file = new OpenFile(path, { format: 'text', recordLength: 0 });
  const read = (): string[] => {
    const lines: string[] = [];
    for (const place of walk(file.rows, START)) if (lines.push(file.rows.at(place).text) >= count) break;
    return lines;
  };
  try {
    const lines = read();
    return file.review() ? read() : lines;
  } finally {
    void file.close();
  }
}
