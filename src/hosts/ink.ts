import type { DOMElement, TextProps } from 'ink';
import type { ReactElement } from 'react';
import { checkOptions, either, FLAG, FUNCTION, OBJECT, STRING, TEXT, WIDGET } from '../arguments.js';
import { CellBuffer } from '../cells/cell-buffer.js';
import type { Color, ColorDepth } from '../cells/color.js';
import { clamp, type Size } from '../cells/geometry.js';
import { ATTRIBUTES, type Pen, styleOf } from '../cells/style.js';
import type { Desktop } from '../desktop/desktop.js';
import { loadPackage, peerMissing } from '../load.js';
import type { Cursor } from '../terminal/frame-writer.js';
import { HostedDesktop, type HostOptions, themeOf } from './hosted-desktop.js';

export type { HostOptions };

const { Box, measureElement, Text, useStdin, useStdout } = await loadPackage(() =>
  import('ink').catch(peerMissing('ink', 'mullion/ink')),
);
const { createElement, useEffect, useRef, useState } = await loadPackage(() =>
  import('react').catch(peerMissing('react', 'mullion/ink')),
);

/** The props of a `DesktopView`. */
export interface DesktopViewProps extends HostOptions {
  /** Columns, or a part of the parent such as `50%`. Default: all of the parent. */
  width?: number | `${number}%`;
  /** Default: what the widget asks for, or all but one row of the terminal. */
  height?: number | `${number}%`;
  /** Whether it gets the keys, as for Ink's `useInput`. Default true. */
  isActive?: boolean;
  /** Gets the desktop, once, to open windows on. */
  onOpen?(desktop: Desktop): unknown;
  /** The desktop has closed, by its own `close` or because the component was unmounted. */
  onClose?(): unknown;
}

const DEPTHS: Partial<Record<number, ColorDepth>> = { 1: 0, 4: 16, 8: 256 };
/** The rows that a single widget's lists and dialogs may use. They show only while they are in use. */
const POPUP_ROWS = 12;

function inkColor(color: Color = 'default'): string | undefined {
  if (typeof color === 'number') return `ansi256(${color})`;
  return color === 'default'
    ? undefined
    : color.replace(/^bright(.*)/, (_, name: string) => `${name.toLowerCase()}Bright`);
}

function textProps(pen: Pen): TextProps {
  const { fg, bg, dim, link: _, ...attributes } = styleOf(pen);
  return { color: inkColor(fg), backgroundColor: inkColor(bg), dimColor: dim, ...attributes };
}

/** Ink keeps the real cursor hidden, so it is an inverse cell, as in Ink's own text inputs. */
function rowsOf(frame: CellBuffer, cursor: Cursor | undefined): ReactElement[] {
  const cells = new CellBuffer(frame.width, frame.height);
  cells.data.set(frame.data);
  if (cursor?.visible) {
    cells.restyle({ ...cursor, width: 1, height: 1 }, ({ fg, bg }) => ({ fg: fg ^ ATTRIBUTES.inverse, bg }));
  }
  return Array.from({ length: cells.height }, (_, row) => {
    const runs = cells.runs(row).map(({ text, pen }, key) => createElement(Text, { key, ...textProps(pen) }, text));
    return createElement(Text, { key: row, wrap: 'truncate' }, runs);
  });
}

const DESKTOP_VIEW_OPTIONS = {
  widget: WIDGET,
  theme: either(STRING, OBJECT),
  width: TEXT,
  height: TEXT,
  isActive: FLAG,
  onOpen: FUNCTION,
  onClose: FUNCTION,
};

/** An Ink component that shows a desktop, or a single widget, and passes it the keys. */
export function DesktopView(props: DesktopViewProps): ReactElement {
  props = checkOptions(props, DESKTOP_VIEW_OPTIONS);
  const { widget, width = '100%', isActive = true } = props;
  const { stdin, setRawMode, isRawModeSupported } = useStdin();
  const { stdout } = useStdout();
  const [hosted, setHosted] = useState<HostedDesktop>();
  const [, setFrames] = useState(0);
  const box = useRef<DOMElement>(null);
  const latest = useRef(props);
  latest.current = props;
  const open = hosted?.desktop.closed === false ? hosted : undefined;
  const theme = themeOf(props);

  const measured = (): Size => (box.current ? measureElement(box.current) : { width: 0, height: 0 });
  // Ink clears the terminal for each frame once its output is as tall as that.
  const room = { width: open?.desktop.cols ?? (stdout.columns || 80), height: Math.max(1, (stdout.rows || 24) - 1) };
  const natural = clamp(widget?.measure(room).height ?? room.height, 1, room.height);

  useEffect(() => {
    const drawn = (): void => setFrames((frames) => frames + 1);
    const closed = (): void => {
      drawn();
      latest.current.onClose?.();
    };
    const colors = DEPTHS[stdout.getColorDepth?.()] ?? 0x1000000;
    const created = new HostedDesktop(
      // Ink does not know where on the screen it draws, so the mouse cannot be placed.
      { size: measured(), colors, drawn, closed, admit: (event) => (event.type === 'mouse' ? undefined : event) },
      latest.current,
    );
    setHosted(created);
    stdout.on('resize', drawn);
    latest.current.onOpen?.(created.desktop);
    return () => {
      stdout.off('resize', drawn);
      created.desktop.close();
    };
  }, [stdout]);

  useEffect(() => {
    if (!open || !isActive || !isRawModeSupported) return;
    setRawMode(true);
    stdin.on('data', open.feed);
    return () => {
      stdin.off('data', open.feed);
      setRawMode(false);
    };
  }, [open, isActive, stdin, isRawModeSupported, setRawMode]);

  useEffect(() => {
    if (open) open.desktop.theme = theme;
  }, [theme]);

  useEffect(() => {
    open?.show(widget);
    if (props.height !== undefined) open?.resize(measured());
    else open?.resize({ ...measured(), height: natural }, Math.min(POPUP_ROWS, room.height));
  });

  const popups = widget && open ? open.desktop.windows.filter((window) => window.content !== widget) : [];
  const inUse = Math.min(room.height, Math.max(natural, ...popups.map(({ row, height }) => row + height)));
  const height = props.height ?? inUse;
  const rows = open ? rowsOf(open.cells, isActive ? open.cursor : undefined) : [];
  // Out of the flow, so that the size of the last frame has no say in the size of the next.
  const picture = { position: 'absolute', flexDirection: 'column', width: open?.cells.width } as const;
  return createElement(Box, { ref: box, width, height, overflow: 'hidden' }, createElement(Box, picture, rows));
}
