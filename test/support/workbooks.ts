import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { scratchFolder } from './scratch.js';

/** Debian's Python, which has Debian's packages. */
export const PYTHON = '/usr/bin/python3';
export const OPENPYXL = [PYTHON, '/usr/lib/python3/dist-packages/openpyxl'];

export const python = (code, ...args) => execFileSync(PYTHON, ['-c', code, ...args], { encoding: 'utf8' });

/** The path of a workbook that openpyxl writes. The code has `book`, and its first `sheet`. */
export function workbook(code, name = 'book.xlsx') {
  const path = join(scratchFolder(), name);
  const start =
    'import sys, openpyxl\nfrom datetime import date, datetime\nbook = openpyxl.Workbook()\nsheet = book.active';
  python(`${start}\n${code}\nbook.save(sys.argv[1])`, path);
  return path;
}
