import type { Token } from 'markdown-it';
import { appendText, type SpannedText } from '../../src/cells/styled-text.js';
import type { Look } from '../../src/desktop/drawing/canvas.js';
import type { Ink } from '../text-pane/line.js';

type Layer = Extract<Look, readonly unknown[]>;

const LINK: Layer = ['accent', { bold: false, underline: true }];
const LOOKS: Partial<Record<string, Layer>> = {
  strong: [{ bold: true }],
  em: [{ italic: true }],
  s: [{ strikethrough: true }],
  a: LINK,
};

const COMMENT = /<!--[^]*?-->/g;
const ANCHOR = /<a\s+(?:name|id)=["']([^"']*)["']\s*\/?>/gi;

/** What the running text of a document has in it besides words. */
export interface Finds {
  /** The addresses of the links so far. */
  links: string[];
  anchor(name: string): void;
}

/** HTML as it was written, since a terminal cannot show what it means, but for comments and anchors. */
export function visibleHtml(html: string, finds: Finds): string {
  return html
    .replace(COMMENT, '')
    .replace(new RegExp(`${ANCHOR.source}(?:</a>)?`, 'gi'), (_, name: string) => (finds.anchor(name), ''))
    .replace(/<br\s*\/?>/gi, '\n');
}

/** The lines of a paragraph, a heading or a cell. */
export function inlineLines(tokens: Token[], base: Layer, finds: Finds): SpannedText<Ink>[] {
  const lines: SpannedText<Ink>[] = [{ text: '' }];
  const open: Layer[] = [base];
  let link: Ink | undefined;
  let inAnchor = false;
  const linkTo = (address: unknown): Ink => ({
    link: String(address),
    linkIndex: finds.links.push(String(address)) - 1,
  });
  const add = (text: string, own: Layer = [], target = link): void => {
    const style = [...open.flat(), ...own];
    for (const [index, part] of text.split('\n').entries()) {
      if (index > 0) lines.push({ text: '' });
      appendText(lines[lines.length - 1], part, style.length > 0 ? { ...target, style } : undefined);
    }
  };
  for (const token of tokens) {
    const { type, nesting, content } = token;
    if (nesting > 0) open.push(LOOKS[token.tag] ?? []);
    else if (nesting < 0) open.pop();
    else if (type === 'softbreak') add(' ');
    else if (type === 'hardbreak') add('\n');
    else if (type === 'code_inline') add(content, ['rowHeading']);
    else if (type === 'image') add(`[${content || 'image'}]`, LINK, link ?? linkTo(token.attrGet('src')));
    else if (type !== 'html_inline') add(content);
    else if (!(inAnchor && content === '</a>')) add(visibleHtml(content, finds));
    if (type === 'html_inline') inAnchor = content.search(ANCHOR) >= 0;
    if (token.tag === 'a') link = nesting > 0 ? linkTo(token.attrGet('href')) : undefined;
  }
  return lines;
}
