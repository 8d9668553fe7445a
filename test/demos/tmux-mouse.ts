/** Where text is on a tmux screen that has no wide characters before it. */
export function find(shell, text) {
  const lines = shell.lines();
  const row = lines.findIndex((line) => line.includes(text));
  if (row < 0) throw new Error(`"${text}" is not on the screen:\n${lines.join('\n')}`);
  return { row, col: lines[row].indexOf(text) };
}

const report = (code, { row, col }, end = 'M') => `\x1b[<${code};${col + 1};${row + 1}${end}`;

/** Sends the sequences that xterm sends for clicks of the left button. */
export function click(shell, text, times = 1) {
  const point = find(shell, text);
  shell.type((report(0, point) + report(0, point, 'm')).repeat(times));
}

export function drag(shell, from, ...path) {
  shell.type(report(0, from) + path.map((point) => report(32, point)).join('') + report(0, path.at(-1), 'm'));
}
