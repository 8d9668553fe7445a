import { FLAG, FUNCTION, NUMBER, STRING } from '../../src/arguments.js';
import type { Point } from '../../src/cells/geometry.js';
import type { StyledText } from '../../src/desktop/drawing/styled.js';

/** Options of an `Editor`. */
export interface EditorOptions {
  value?: string;
  /** Breaks long lines at the edge. Default: true. */
  wrap?: boolean;
  /** The columns between tab stops. Default: 8. */
  tabSize?: number;
  /** Whether Tab types a tab. Default: only when there is no other widget for it to go to. */
  acceptsTab?: boolean;
  /** The text can be read, selected and copied, but not changed. */
  readOnly?: boolean;
  disabled?: boolean;
  /** Shown while there is no text. */
  placeholder?: string;
  lineNumbers?: boolean;
  /** Colours a line that is in view: it returns the line as pieces with styles. */
  highlight?(line: string, index: number): StyledText | undefined;
  onChange?(value: string): unknown;
  /** Ctrl-S, Ctrl-Enter or Alt-Enter was pressed. */
  onSubmit?(value: string): unknown;
  /** The cursor has moved. */
  onCursor?(cursor: Point): unknown;
}

export const EDITOR_OPTIONS = {
  value: STRING,
  wrap: FLAG,
  tabSize: NUMBER,
  acceptsTab: FLAG,
  readOnly: FLAG,
  disabled: FLAG,
  placeholder: STRING,
  lineNumbers: FLAG,
  highlight: FUNCTION,
  onChange: FUNCTION,
  onSubmit: FUNCTION,
  onCursor: FUNCTION,
};
