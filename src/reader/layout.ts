/** The kinds of file that the browser reads. `text` includes ANSI colours and backspace overstrike. */
export const FORMATS = ['text', 'asa', 'machine', 'pcl', 'escp', 'csv', 'hex'] as const;

export type Format = (typeof FORMATS)[number];

export interface CsvLayout {
  delimiter: string;
  /** The offset of the first row of the table. Lines before it are titles or comments. */
  tableStart: number;
  /** How many rows from there on name the columns. Blank rows between them do not count. */
  headerRows: number;
  /** A quote within a value is written `\"`. */
  backslashes?: boolean;
  /** The shapes of the titles above the table, by which those of later pages are known. */
  titles?: string[];
  columns: { width: number; numeric: boolean }[];
}

export interface PrinterLayout {
  /** Characters and lines to the inch. */
  pitch: number;
  lineSpacing: number;
  /** The units to the inch of PCL's cursor moves. */
  units: number;
  proportional: boolean;
}

/** The settings of a printer that change its text, as they are at the start of a line. */
export interface LineSettings {
  national?: string;
  /** The encoding of PCL's symbol set. Default: the layout's. */
  symbolSet?: string;
  tabStops?: number[];
  /** ESC/P's moves count in finer steps in letter quality, or in a `unit` that was set, in 3600ths of an inch. */
  letterQuality?: boolean;
  unit?: number;
  /** ESC/P's characters to the inch, before they are `condensed`. */
  pitch?: number;
  condensed?: boolean;
}

/** How the records of a file state their own lengths. */
export interface VariableForm {
  /** Where the length stands in the word before a record. IBM's and most others have it first. */
  word: 'length first' | 'length last' | 'micro focus';
  /** The bytes in that word. */
  size: 2 | 4;
  littleEndian: boolean;
  /** Whether the length counts the word itself. */
  inclusive: boolean;
  /** Set when records are grouped in blocks, which have such a word of their own. */
  blocks?: 'inclusive' | 'exclusive';
  /** Records are padded to a multiple of this. */
  alignment: number;
  /** A greater length is taken for damage. */
  longest: number;
}

/** All that decides how a file's bytes become rows. It is plain data, so that a worker can be sent it. */
export interface Layout {
  format: Format;
  encoding: string;
  /** The offset of the first byte of text. */
  start: number;
  /** The bytes of a byte order mark just before that. */
  markLength?: number;
  /** The character that ends a line. */
  newline: string;
  /** Set when lines have a fixed length in bytes, and no ends. */
  recordLength?: number;
  /** Set when each line starts with its length, and has no end. */
  variable?: VariableForm;
  /** NUL fills out fields, and is shown as a space. */
  filler?: boolean;
  /** Some words may be in UTF-8 although the encoding is a code page, or the other way round. */
  mayMix?: boolean;
  strip: boolean;
  /** The tab stops of `text`. They go on at the distance of the last two. Default: every 8 columns. */
  tabs?: number[];
  csv?: CsvLayout;
  printer?: PrinterLayout;
  /** Whether a printer's own character sets are followed. They are not once an encoding has been chosen. */
  characterSets?: boolean;
  /** The bytes in a line beyond which it continues in further rows. */
  longLine: number;
}

export const LONG_LINE = 65_536;

/** How far a guess looks for text, beyond plain ASCII, a printer's pictures or a hole of NULs. */
export const GUESS_REACH = 32 << 20;
