import { expandTabs } from '../text/fit.js';
import type { Style } from './style.js';

/** A stretch of text, by index, that has a look. */
export interface Span<Look = Style> {
  start: number;
  end: number;
  style: Look;
}

/** Text with styles. The text is one string, so that it can be searched and measured. Spans are in order and apart. */
export interface SpannedText<Look = Style> {
  text: string;
  spans?: Span<Look>[];
}

const sameLook = (a: unknown, b: unknown): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);

/** Adds text at the end, as part of the last span if it looks the same. */
export function appendText<Look>(to: SpannedText<Look>, text: string, style: Look | undefined): void {
  const start = to.text.length;
  to.text += text;
  if (style === undefined || text === '') return;
  const last = to.spans?.at(-1);
  if (last?.end === start && sameLook(last.style, style)) last.end += text.length;
  else (to.spans ??= []).push({ start, end: start + text.length, style });
}

/** The whole text in order, as stretches that have one look each, or none. */
export function runsOf<Look>({ text, spans = [] }: SpannedText<Look>): { text: string; style?: Look }[] {
  const runs: { text: string; style?: Look }[] = [];
  let at = 0;
  for (const { start, end, style } of spans) {
    if (start > at) runs.push({ text: text.slice(at, start) });
    runs.push({ text: text.slice(start, (at = end)), style });
  }
  if (at < text.length) runs.push({ text: text.slice(at) });
  return runs;
}

/** A part of the text, with the spans that lie in it. */
export function sliceSpanned<Look>(
  { text, spans }: SpannedText<Look>,
  from: number,
  to = text.length,
): SpannedText<Look> {
  const inside = spans
    ?.filter(({ start, end }) => end > from && start < to)
    .map(({ start, end, style }) => ({ start: Math.max(start, from) - from, end: Math.min(end, to) - from, style }));
  return { text: text.slice(from, to), ...(inside?.length ? { spans: inside } : {}) };
}

/** A line with each tab replaced by spaces, in the look that the tab had. */
export function withoutTabs<Look>(line: SpannedText<Look>): SpannedText<Look> {
  if (!line.text.includes('\t')) return line;
  const expanded: SpannedText<Look> = { text: '' };
  for (const { text, style } of runsOf(line))
    appendText(expanded, expandTabs(expanded.text + text).slice(expanded.text.length), style);
  return expanded;
}
