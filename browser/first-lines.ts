import { Report } from './report.js';
import { START, walk } from './rows.js';

/** The first lines of a text file, in whatever encoding and with whatever line ends it has. */
export function firstLines(path: string, count: number): string[] {
  const report = new Report(path, { format: 'text', recordLength: 0 });
  const read = (): string[] => {
    const lines: string[] = [];
    for (const place of walk(report.rows, START)) if (lines.push(report.rows.at(place).text) >= count) break;
    return lines;
  };
  try {
    const lines = read();
    return report.review() ? read() : lines;
  } finally {
    void report.close();
  }
}
