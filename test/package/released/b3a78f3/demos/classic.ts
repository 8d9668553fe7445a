// The Presentations functions, as a program from their day would call them. Rows and columns count from 1.
import {
  BrowseFile,
  ClrWinAttr,
  Color,
  CreateWindowObject,
  GetPromptExitCode,
  KillWindowObject,
  MakePoint,
  PromptUser,
  ReadWin,
  ShowWindow,
  WinWrite,
  WinWriteAttr,
  WinWriteCenterAttr,
  WinWriteRJAttr,
  WinWriteVerticalAttr,
} from 'mullion/classic';
import { salesReport, sampleOrders } from './order-book.js';
import { scratchFile } from './scratch-file.js';

const TOP_CENTER = 3;
const DOUBLE_FRAME = 3;
const ESCAPED = 4;
const [BLUE, GRAY, BRIGHT_RED, YELLOW] = [1, 7, 12, 14];

const notice = scratchFile(
  'NOTICE.TXT',
  '\n  Goods on back order ship when the depot has them.\n\n  This window goes away by itself.\n',
);
const help = scratchFile('CODE.HLP', 'An approval code has five digits.\nAny five will do here.\n');
const report = scratchFile('SALES.RPT', salesReport(sampleOrders(60)));

// A window for later: no effects, no file, and not shown yet.
const status = await CreateWindowObject(
  MakePoint(5, 5),
  MakePoint(75, 17),
  'Month end',
  TOP_CENTER,
  DOUBLE_FRAME,
  0,
  0,
  0,
  0,
  '',
);

// A file in a window that bursts open with a sound, stays for two seconds, and is then destroyed.
KillWindowObject(
  await CreateWindowObject(
    MakePoint(5, 4),
    MakePoint(65, 18),
    'Back orders',
    TOP_CENTER,
    DOUBLE_FRAME,
    10,
    1,
    1,
    2000,
    notice,
  ),
);

await ShowWindow(status);
ClrWinAttr(status, ' ', Color(BRIGHT_RED, GRAY));
WinWriteCenterAttr(status, 1, Color(YELLOW, BLUE), ' Closing the books ');
WinWriteVerticalAttr(status, 3, 2, Color(BLUE, GRAY), 'STEPS');
WinWrite(status, 3, 5, 'Approval');

// Five digits, with help on F1.
const code = await PromptUser('Approval code (F1 for help):', 12, 20, 5, 5, '9', '00000', help);
if (GetPromptExitCode() !== ESCAPED) {
  WinWriteAttr(status, 3, 14, Color(BLUE, GRAY), code);
  WinWriteRJAttr(status, 11, Color(BLUE, GRAY), 'Printing ');
  // Two rows and twenty columns of headings stay still, under one row of title.
  await BrowseFile(report, 'Esc leaves', 'Sales', 2, 20, 1, 255, 0, 0, '');
}

const shown = ReadWin(status, 3, 5, 14).trim();
KillWindowObject(status);
console.log(`The window read: ${shown}`);
