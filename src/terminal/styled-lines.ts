import { penFor } from '../cells/style.js';
import { runsOf, type SpannedText } from '../cells/styled-text.js';
import { graphemes } from '../text/graphemes.js';
import { markControls } from '../text/marks.js';
import { asciiFor } from './ascii.js';
import type { Environment } from './capabilities.js';
import { capabilitiesFor, takesUnicode } from './identify.js';
import { PrintHead } from './print-head.js';

/** Lines as ordinary output for a terminal, with their styles in that terminal's own codes. */
export function styledLines(lines: SpannedText[], env: Environment): Buffer {
  const unicode = takesUnicode(env);
  const head = new PrintHead(capabilitiesFor(env), unicode, true);
  for (const line of lines) {
    for (const { text, style } of runsOf(line)) {
      const { fg, bg } = penFor(style);
      head.usePen(fg, bg);
      const shown = graphemes(markControls(text)).map((each) => (unicode || each <= '~' ? each : asciiFor(each)));
      for (const character of shown.join('')) head.sink.codePoint(character.codePointAt(0) ?? 0);
    }
    head.usePen(0, 0);
    head.sink.sequence('\n');
  }
  return head.sink.take();
}
