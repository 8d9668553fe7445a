import { createReadStream } from 'node:fs';
import { printable } from '../../prompt/lines/dialogue.js';
import { openDesktop } from '../../src/desktop/open-desktop.js';
import { errorCode, errorMessage, isMullionError } from '../../src/errors.js';
import { isDumb } from '../../src/terminal/identify.js';
import { hasTerminal } from '../../src/terminal/open-tty.js';
import { decodeText, withoutColors } from '../../src/text/read-text.js';
import { type Command, defineCommand } from '../command.js';
import { commandHelp, flagRows, version } from '../help.js';
import { pipedInput } from '../read-input.js';
import { checkOutput, writeAnswer } from '../whiptail/answer.js';
import { Failure, FLAGS, readArguments, type Request, STATUS } from '../whiptail/arguments.js';
import { askBox, type Outcome, showGauge, withLineBreaks } from '../whiptail/boxes.js';
import { looksFor } from '../whiptail/colors.js';
import { followGauge } from '../whiptail/gauge.js';
import { leaveInfo } from '../whiptail/info.js';

const LARGEST_FILE = 16 << 20;
const FILE_FAULTS: Partial<Record<string, string>> = {
  ENOENT: 'No such file or directory',
  EISDIR: 'Is a directory',
  ENOTDIR: 'Not a directory',
  EACCES: 'Permission denied',
};

/** A pipe is read too, as in `--textbox <(df) 0 0`. */
async function readTextbox(path: string): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    const stream = path === '/dev/stdin' ? pipedInput('pipe the text in') : createReadStream(path);
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > LARGEST_FILE) throw new Error('it is over 16 MiB; read it with mullion browse');
      chunks.push(chunk);
    }
  } catch (error) {
    throw new Failure(STATUS.error, `${path}: ${FILE_FAULTS[errorCode(error) ?? ''] ?? errorMessage(error)}`);
  }
  return withoutColors(await decodeText(Buffer.concat(chunks))).replace(/\r?\n$/, '');
}

function checkTerminalType(): void {
  if (!process.env.TERM && process.platform !== 'win32')
    throw new Failure(STATUS.badTerminal, 'TERM environment variable needs set.');
  if (isDumb(process.env))
    throw new Failure(STATUS.badTerminal, `a terminal of type ${process.env.TERM} cannot show boxes`);
}

async function show(request: Request): Promise<Outcome> {
  const { box } = request;
  // newt heeds NEWT_MONO, and not NO_COLOR.
  const env = { ...process.env, NO_COLOR: process.env.NEWT_MONO === undefined ? '' : '1' };
  const looks = looksFor(request, env);
  const input = box === 'gauge' ? pipedInput('pipe the percentages in, one to a line') : undefined;
  // A box that asks nothing must not stop a script that runs unattended.
  if ((box === 'infobox' || input) && !hasTerminal()) {
    process.stdout.write(`${printable(request.text)}\n`);
    if (input) await followGauge(input, () => {});
  } else if (box === 'infobox') leaveInfo(request, looks, env);
  else {
    const desktop = openDesktop({ env, theme: looks.theme });
    try {
      if (box !== 'gauge') return await askBox(desktop, request, box, looks);
      await showGauge(desktop, request, looks, input ?? process.stdin);
    } finally {
      desktop.close();
    }
  }
  return { status: STATUS.ok };
}

async function runWhiptail(words: string[]): Promise<number> {
  const request = readArguments(words);
  if (typeof request === 'string') {
    process.stdout.write(request === 'help' ? commandHelp('whiptail', command) : `whiptail (mullion): ${version()}\n`);
    return STATUS.ok;
  }
  checkOutput(request);
  const text = request.box === 'textbox' ? await readTextbox(request.text) : withLineBreaks(request.text);
  checkTerminalType();
  const { status, answers } = await show({ ...request, text });
  if (answers) writeAnswer(request, answers);
  return status;
}

export const command: Command = defineCommand({
  summary: "Run a script's whiptail boxes, with whiptail's arguments",
  operands: '--BOX TEXT HEIGHT WIDTH [...]',
  operandCount: [0, Infinity],
  flags: FLAGS,
  ownOptions: flagRows(FLAGS),
  notes: `The answer goes to stderr. The exit code is 0 for Ok or Yes, 1 for Cancel or No, and 255 for Esc or an error.
A size of 0 fits the content. Put -- before operands that start with a dash.
It is also installed as mullion-whiptail, to which a link named whiptail can point.`,
  examples: [
    "mullion whiptail --yesno 'Start at boot?' 0 0 && ./enable.sh",
    "pick=$(mullion whiptail --menu 'Fruit' 0 0 0 a Apple b Banana 3>&1 1>&2 2>&3)",
  ],
  async run(words) {
    try {
      return await runWhiptail(words);
    } catch (error) {
      if (!(error instanceof Failure) && !isMullionError(error)) throw error;
      process.stderr.write(`${printable(error.message)}\n`);
      return error instanceof Failure
        ? error.status
        : errorCode(error) === 'DUMB_TERMINAL'
          ? STATUS.badTerminal
          : STATUS.error;
    }
  },
});
