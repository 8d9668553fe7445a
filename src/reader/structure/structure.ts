// How the parts of this folder meet:
// - A Line (line.ts) knows its words. vocabulary.ts has the words that mark totals and pages.
// - Structure, below, goes through a report with some lines of look-ahead, and tells a listener the role of each.
// - Where find-heading.ts sees a new heading, or rows begin with none, learn-layout.ts works out a TableLayout from the
//   lines ahead: its columns (find-columns.ts), its group headers (groups.ts) and its running balance (balance.ts).
// - Under a layout, roles.ts tells what a line is, and cut-row.ts gives its values.
// - delimited-structure.ts does the same for a file that has fields already. A template (template.ts) fixes a layout.
// - table-reader.ts listens, joins lines into rows and sections into tables, and has totals.ts check them.
import { cutRow } from './cut-row.js';
import { headingAt } from './find-heading.js';
import { valuesOf } from './groups.js';
import { coverage } from './heading-fit.js';
import { crossedField, type Given, learnLayout } from './learn-layout.js';
import type { Line } from './line.js';
import { familyAt, FEWEST_ROWS, keyOf, lessonUnder, MOST_TITLES, namedTotalsEnd, placeOf } from './lines-ahead.js';
import { Context, isLabelledTotal, plainRow, roleIn, wholeRow } from './roles.js';
import type { Lesson } from './sample-rows.js';
import type { Finding, Heading, Listener, Section, TableLayout } from './table-layout.js';
import { hasPageNumber } from './vocabulary.js';

export interface StructureOptions {
  /** The lines that a layout is learnt from. */
  lookAhead?: number;
  /** A template's table. No other is then taken for it. */
  given?: Given & { heading?: Heading };
  /** The table that the first lines are in, if they are not the start of the file. */
  section?: Section;
  /** The listener needs no values, so plain rows may come without them. */
  rolesOnly?: boolean;
}

/** Where a table starts or goes on. */
interface Opening {
  first: number;
  /** The lines of its heading. */
  length: number;
  section: Section;
}

const LOOK_AHEAD = 2000;
const LOOK_BEHIND = 8;
const MOST_LAYOUTS = 500;

const [BLANK, RULE, TITLE, HEADING, OTHER, TOTAL_LINE] = (
  ['blank', 'rule', 'title', 'heading', 'other', 'total'] as const
).map((role): Finding => ({ role }));

/** The one model of a printed report: which lines are titles, headings, rows and totals, and of which table. */
export class Structure {
  /** The layout that the template gave, once its table has been met. */
  givenLayout: TableLayout | undefined;
  /** Why the template did not fit where its table seemed to be. */
  misfit: string | undefined;
  #lines: Line[] = [];
  #at = 0;
  #section: Section | undefined;
  #context = new Context();
  #coming: Opening | undefined;
  /** No table starts before this index. */
  #searched = 0;
  /** The page of the last row or heading. */
  #rowPage = 0;
  /** By the main line of their headings. Undefined for a heading that turned out to have no table. */
  readonly #layouts = new Map<string, TableLayout | undefined>();
  readonly #lookAhead: number;

  constructor(
    private readonly listener: Listener,
    private readonly options: StructureOptions = {},
  ) {
    this.#lookAhead = options.lookAhead ?? LOOK_AHEAD;
    this.#section = options.section;
    const layout = options.section?.layout;
    if (layout?.heading) this.#layouts.set(keyOf(layout.heading.main), layout);
  }

  /** Takes further lines, and tells of those that are far enough behind them. */
  push(lines: Line[]): void {
    const gone = Math.max(0, this.#at - LOOK_BEHIND);
    this.#lines = this.#lines.slice(gone).concat(lines);
    this.#at -= gone;
    this.#searched = Math.max(0, this.#searched - gone);
    if (this.#coming) this.#coming.first -= gone;
    while (this.#tellPlainRows() < this.#lines.length - this.#lookAhead) this.#step();
  }

  /** Tells of the lines that are left, but for some at the end that were given only to be looked at. */
  end(spared = 0): void {
    while (this.#tellPlainRows() < this.#lines.length - spared) this.#step();
  }

  #tell(finding: Finding, line = this.#lines[this.#at], section = this.#section): void {
    this.#context.note(line, finding);
    this.#at++;
    if (finding.role === 'row' || finding.role === 'heading') this.#rowPage = line.page;
    this.listener(line, finding, section);
  }

  /** For when a plain row is known to come next. Tells of the last line too, and returns its layout if that is one. */
  inPlainRows(): TableLayout | undefined {
    const isLast = this.#at === this.#lines.length - 1;
    return isLast && this.#tellPlainRows(0) === this.#lines.length ? this.plainLayout : undefined;
  }

  /** The layout of the table, if it is going on in rows of one line that lie where it has them. */
  get plainLayout(): TableLayout | undefined {
    const { last, rule } = this.#context;
    const section = this.#section;
    return section?.shift === 0 && last === 'row' && !rule && this.#at >= this.#lines.length - 1
      ? section.layout
      : undefined;
  }

  /** Tells of the rows that go straight on, which need no look ahead. Returns the index that it has come to. */
  #tellPlainRows(kept = 1): number {
    const lines = this.#lines;
    const section = this.#section;
    if (!section || this.#coming || !this.#context.isAmongRows || section.layout.lines.length > 1) return this.#at;
    const names = section.layout.heading?.main.text;
    while (this.#at < lines.length - kept) {
      const line = lines[this.#at].shifted(section.shift);
      const cells = plainRow(line, section.layout, !this.options.rolesOnly);
      if (!cells || line.text === names || lines[this.#at + 1]?.isRule) break;
      this.#tell({ role: 'row', cells }, line, section);
    }
    return this.#at;
  }

  #step(): void {
    const [lines, at, section] = [this.#lines, this.#at, this.#section];
    if (this.#coming && at >= this.#coming.first) return this.#open(this.#coming);
    const line = lines[at].shifted(section?.shift ?? 0);
    if (line.isBlank) return this.#tell(BLANK);
    if (!this.#context.isLeadIn && (this.#coming ??= this.#nextOpening()) && at >= this.#coming.first)
      return this.#open(this.#coming);
    if (line.isRule) return this.#tell(RULE, line);
    const ahead = (count: number): Line | undefined => lines[at + count]?.shifted(section?.shift ?? 0);
    let finding = section
      ? roleIn(section.layout, line, this.#context, ahead)
      : isLabelledTotal(line)
        ? TOTAL_LINE
        : OTHER;
    // Words may lie in the columns by chance, on a page that is about something else.
    const isForeign =
      section?.layout.isHeadedAgain &&
      line.page !== this.#rowPage &&
      section.layout.lines[0].every(({ type }) => type === 'text');
    if (isForeign && finding.cells) finding = OTHER;
    if (this.#coming) return this.#tellAbove(this.#coming, finding, line);
    if (finding.role === 'other' && this.#tellNamedTotals(line)) return;
    // A new page starts with its titles, whatever they say.
    const isTop =
      finding.role === 'other' &&
      (hasPageNumber(line.text) ||
        (at > 0 && lines[at - 1].page !== line.page && line.words.every(({ kind }) => kind !== 'number')));
    this.#tell(isTop ? TITLE : finding, line);
  }

  /** Tells of a line that stands between one table's last row and the next heading. */
  #tellAbove({ first, section }: Opening, finding: Finding, own: Line): void {
    const [lines, at] = [this.#lines, this.#at];
    const line = lines[at].shifted(section.shift);
    const { groups, furniture, heading } = section.layout;
    const isNearest = lines.slice(at + 1, first).every((each) => each.isBlank || each.isRule);
    const isOnNewPage = line.page === lines[first].page && line.page !== this.#rowPage;
    const isRow = (finding.role === 'row' || finding.role === 'continuation') && !isOnNewPage;
    if (this.#section && (isRow || finding.role === 'total')) return this.#tell(finding, own);
    for (const [part, kind] of groups.entries()) {
      const cells = (kind.label !== '' || !heading || (kind.isAbove && isNearest)) && valuesOf(line, kind);
      if (cells) return this.#tell({ role: 'group', cells, part }, line, section);
    }
    // What follows a row at once, and is not on every page, is more likely a damaged row than a title.
    const isStray =
      finding.role === 'other' &&
      section.layout === this.#section?.layout &&
      !furniture.has(line.shape) &&
      !isOnNewPage &&
      (!this.#context.hasGap || line.words.filter(({ kind }) => kind === 'number').length > 2) &&
      !this.#context.hasNewPage;
    this.#tell(isStray ? OTHER : TITLE, line, section);
  }

  #open({ length, section }: Opening): void {
    if (section.layout !== this.#section?.layout) this.#context = new Context();
    [this.#section, this.#coming] = [section, undefined];
    for (let i = 0; i < length; i++) this.#tell(HEADING);
    this.#searched = this.#at + Number(length === 0);
  }

  /** Totals may be printed as a little table of their own: their names, a rule, and one line of figures. */
  #tellNamedTotals(names: Line): boolean {
    const end = this.#section && namedTotalsEnd(this.#lines, this.#at);
    if (end === undefined) return false;
    while (this.#at < end) this.#tell(RULE);
    this.#tell({ role: 'total', labels: names }, this.#lines[end].shifted(this.#section?.shift ?? 0));
    return true;
  }

  /** The table that starts within the next few lines, unless a row of the present one comes first. */
  #nextOpening(): Opening | undefined {
    const lines = this.#lines;
    let titles = lines.slice(this.#at, this.#searched).filter((line) => !line.isBlank && !line.isRule).length;
    for (
      let i = Math.max(this.#at, this.#searched);
      i < lines.length && titles <= MOST_TITLES && i < this.#at + 6 * MOST_TITLES;
      i++
    ) {
      this.#searched = i;
      if (lines[i].isBlank || lines[i].isRule) continue;
      if (this.#section && namedTotalsEnd(lines, i) !== undefined) return undefined;
      const opening = this.#headedAt(i);
      if (opening) return opening;
      if (this.#isRowAt(i)) return undefined;
      const bare = this.#belongsAt(i) ? undefined : this.#headlessAt(i);
      if (bare) return bare;
      [titles, this.#searched] = [titles + 1, i + 1];
    }
    return undefined;
  }

  /** At the top of a page, only a line with figures exactly in the columns is taken for a row before its heading is seen. */
  #isRowAt(at: number): boolean {
    const section = this.#section;
    const line = this.#lines[at].shifted(section?.shift ?? 0);
    const cut = section && cutRow(line, section.layout);
    if (!section || !cut || !wholeRow(line, section.layout, cut)) return false;
    if (line.page !== this.#rowPage) return plainRow(line, section.layout) !== undefined;
    return cut.strain === 0 || !section.layout.furniture.has(line.shape);
  }

  /** Whether a line is part of the present table, though no whole row. */
  #belongsAt(at: number): boolean {
    const [lines, section] = [this.#lines, this.#section];
    if (!section) return false;
    const ahead = (count: number): Line | undefined => lines[at + count]?.shifted(section.shift);
    const context =
      at === this.#at
        ? Object.assign(new Context(), this.#context)
        : Object.assign(new Context(), { last: lines[at - 1].isBlank ? 'total' : 'row' });
    return roleIn(section.layout, lines[at].shifted(section.shift), context, ahead).role !== 'other';
  }

  /** The template's heading, if its names are at an index. Their digits may differ, as a year's do. */
  #givenHeadingAt(at: number): Heading | undefined {
    const heading = this.options.given?.heading;
    const line = this.#lines[at];
    if (!heading || keyOf(line).replace(/\d/g, '9') !== keyOf(heading.main).replace(/\d/g, '9')) return undefined;
    const main = line.shifted(line.indent - heading.main.indent);
    return { ...heading, main, lines: heading.lines.map((each) => (each === heading.main ? main : each)) };
  }

  #learnGiven(lesson: Lesson, first: Line[] | undefined, near: Line): TableLayout | undefined {
    const { given } = this.options;
    const layout = learnLayout(lesson, first, given);
    const crossed = layout && crossedField(lesson, layout);
    if (layout && !crossed) return ((this.givenLayout ??= layout), layout);
    this.misfit ??= crossed
      ? `from line ${near.number} on, the column "${crossed.name}" would start in the middle of values`
      : `the lines from ${near.number} on do not have its columns`;
    return undefined;
  }

  #headedAt(at: number): Opening | undefined {
    const [lines, open] = [this.#lines, this.#section?.layout.heading];
    const key = keyOf(lines[at]);
    let layout = this.#layouts.get(key);
    if (!this.#layouts.has(key)) {
      const isGiven = this.#givenHeadingAt(at);
      const found = isGiven ? undefined : headingAt(lines, at, this.#at, open);
      const heading = isGiven ?? found;
      if (!heading) return undefined;
      const main = isGiven ? at : lines.indexOf(heading.main, at);
      const mainKey = keyOf(heading.main);
      const inside = isGiven
        ? -1
        : lines.slice(at, at + heading.lines.length).findIndex((_, i) => this.#givenHeadingAt(at + i));
      if (inside > 0 || (main > at && this.#layouts.has(mainKey)))
        return this.#headedAt(inside > 0 ? at + inside : main);
      if (this.#layouts.size >= MOST_LAYOUTS) this.#layouts.clear();
      const reach = { floor: this.#at, lookAhead: this.#lookAhead, isInTable: this.#section !== undefined };
      const lesson = lessonUnder(lines, heading, main, reach);
      layout = isGiven ? this.#learnGiven(lesson, undefined, lines[at]) : learnLayout(lesson, found?.sample);
      if (layout || !isGiven) this.#layouts.set(mainKey, layout);
      at = main;
    }
    if (!layout?.heading) return undefined;
    const { first, length, shift } = placeOf(lines, layout.heading, at, this.#at);
    return { first, length, section: { layout, shift } };
  }

  /** A table without a heading, if several lines from an index on are laid out alike. */
  #headlessAt(at: number): Opening | undefined {
    const { given } = this.options;
    const [lines, section] = [this.#lines, this.#section];
    const isGiven = given !== undefined && !given.heading;
    const family = familyAt(lines, at, isGiven);
    if (!family) return undefined;
    let end = at + 1;
    for (; end < Math.min(lines.length, at + this.#lookAhead); end++) {
      const heading = lines[end].isBlank ? undefined : headingAt(lines, end, at + 1);
      if (
        !isGiven &&
        (this.#layouts.get(keyOf(lines[end])) ||
          (heading?.isSure && coverage(heading, heading.sample) > 2) ||
          heading?.rule)
      )
        break;
      // These are odd lines in the middle of the present table.
      if (
        section &&
        end < at + 40 &&
        !lines[end].isBlank &&
        wholeRow(lines[end].shifted(section.shift), section.layout)
      )
        return undefined;
    }
    if (!isGiven && family.filter((line) => lines.indexOf(line, at) < end).length < FEWEST_ROWS) return undefined;
    const lesson = {
      lines: lines.slice(this.#at, end),
      headings: new Set<Line>(),
      tops: new Set<Line>(),
      start: at - this.#at,
    };
    const layout = isGiven
      ? (this.givenLayout ?? this.#learnGiven(lesson, family, lines[at]))
      : learnLayout(lesson, family);
    if (!layout || !wholeRow(lines[at], layout)) return undefined;
    // Its first rows may have values missing.
    let first = at;
    const isRow = (i: number): boolean =>
      roleIn(layout, lines[i], new Context(), (count) => lines[i + count]).role === 'row' &&
      !hasPageNumber(lines[i].text);
    for (let i = at - 1; i >= this.#at; i--) if (plainRow(lines[i], layout) && !hasPageNumber(lines[i].text)) first = i;
    for (let i = first - 1; i >= this.#at && (lines[i].isBlank ? layout.isSpaced : isRow(i)); i--)
      if (!lines[i].isBlank) first = i;
    return { first, length: 0, section: { layout, shift: 0 } };
  }
}
