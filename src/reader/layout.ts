/** The kinds of file that the browser reads. `text` includes ANSI colours and backspace overstrike. */
export const FORMATS = ['text', 'asa', 'pcl', 'escp', 'csv', 'hex'] as const;

export type Format = (typeof FORMATS)[number];

export interface CsvLayout {
  delimiter: string;
  /** The offset of the first row of the table. Lines before it are titles or comments. */
  tableStart: number;
  /** How many rows from there on name the columns. Blank rows between them do not count. */
  headerRows: number;
  columns: { width: number; numeric: boolean }[];
}

export interface PrinterLayout {
  /** Characters and lines to the inch. */
  pitch: number;
  lineSpacing: number;
  /** The units to the inch of PCL's cursor moves. */
  units: number;
  proportional: boolean;
  /** Whether PCL's own symbol sets choose the encoding. */
  symbolSets: boolean;
}

/** The settings of a printer that change its text, as they are at the start of a line. */
export interface LineSettings {
  /** Without one, the codes that choose a national set are ignored. */
  national?: string;
  /** The encoding of PCL's symbol set. Default: the layout's. */
  symbolSet?: string;
  tabStops?: number[];
  /** ESC/P's moves count in finer steps in letter quality, or in a `unit` that was set, in 3600ths of an inch. */
  letterQuality?: boolean;
  unit?: number;
}

/** A line can be read without those before it, so settings are followed only through the sample. */
export interface CarriedSettings {
  /** Those of most lines, which all lines from `until` on are taken to start with. */
  usual: LineSettings;
  changes: [offset: number, settings: LineSettings][];
  until: number;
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
  strip: boolean;
  csv?: CsvLayout;
  printer?: PrinterLayout;
  carried?: CarriedSettings;
  /** The bytes in a line beyond which it continues in further rows. */
  longLine: number;
}

export const LONG_LINE = 65_536;

/** How far a guess looks for text, beyond plain ASCII, a printer's pictures or a hole of NULs. */
export const GUESS_REACH = 32 << 20;
