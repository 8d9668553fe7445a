import { clamp } from '../../cells/geometry.js';
import type { Document } from '../document.js';
import { comparePlaces, type Place } from '../place.js';
import { type DocumentRows, END, past, START } from '../rows.js';
import { Line } from './line.js';
import { pageTitles } from './page-titles.js';
import { wholeRow } from './roles.js';
import { Structure } from './structure.js';
import type { Listener, Section } from './table-layout.js';

/** The lines that stay in view while a table, or a page with no table, is read. */
export interface FoundTop {
  titles: Place[];
  headings: Place[];
  /** The page's rule or the start of the file, if nothing but these lies between that and the rows. */
  start?: Place;
  section?: Section;
}

/** A section, and how far it was seen to go. */
interface Region extends FoundTop {
  from: Place;
  to: Place;
}

/** What was found out about some lines. */
interface Survey {
  from: number;
  /** Infinite if they reach the end of the text. */
  to: number;
  regions: Region[];
}

const LINES_AHEAD = 40;
const NEAR = 6000;
/** A screen and a page, so that one survey finds the heading of any line in view. */
const LINES_BACK = 130;
/** Text is read this far back for a heading. Beyond that, rows between it and the view are only sampled. */
const FARTHEST = 1 << 20;
const PROBES = 16;
const MOST_TITLES = 14;
const SURVEYS_KEPT = 24;

const placeOf = ({ offset, row }: Line): Place => ({ offset, row });

/** The lines from the record at an offset on, up to some beyond another offset, and the rule of each page. */
export function linesFrom(
  document: Document,
  from: number,
  to: number,
  beyond: number,
): { lines: Line[]; breaks: Place[]; end: number } {
  const [lines, breaks]: [Line[], Place[]] = [[], []];
  let [end, left] = [from, beyond];
  for (const record of document.records(document.recordAt(Math.max(from, document.start)).start)) {
    if (record.start > to && (left-- <= 0 || record.start > to + 1000 * beyond)) break;
    for (const [row, { kind, text, values }] of document.plainRows(record).entries()) {
      if (kind === 'break') breaks.push({ offset: record.start, row });
      else lines.push(new Line(text, 0, breaks.length, record.start, row, values));
    }
    end = record.end;
  }
  return { lines, breaks, end };
}

/** Asks the structure about only the text near a place, so that the size of the file does not matter. */
export class NearView {
  #surveys: Survey[] = [];
  /** The end of the text when they were made. */
  #end = 0;

  constructor(private readonly rows: () => DocumentRows) {}

  /** What should be frozen while a place is at the top. */
  at(place: Place): FoundTop | undefined {
    const { document } = this.rows();
    const offset = Math.max(document.start, Math.min(place.offset, document.end - 1));
    if (document.end !== this.#end) this.#surveys = this.#surveys.filter(({ to }) => to < Infinity);
    if (this.#surveys.length > SURVEYS_KEPT) this.#surveys = this.#surveys.slice(-SURVEYS_KEPT);
    this.#end = document.end;
    const { regions } = this.#surveys.findLast(({ from, to }) => from <= offset && offset < to) ?? this.#find(offset);
    const at = regions.findLastIndex(({ from }) => comparePlaces(from, place) <= 0);
    const [region, next] = [regions[at], regions[at + 1]];
    const isInside =
      region && (comparePlaces(place, region.to) <= 0 || region.section?.layout === next?.section?.layout);
    return isInside && region.headings.length > 0 ? region : pageTitles(this.rows(), place);
  }

  #find(offset: number): Survey {
    const { start } = this.rows().document;
    const nearest = (): Survey | undefined =>
      this.#surveys.filter(({ to }) => to <= offset).sort((a, b) => b.to - a.to)[0];
    const keep = (survey: Survey): Survey => (this.#surveys.push(survey), survey);
    let before = nearest();
    if (offset - start < NEAR) return keep(this.#survey(start, offset));
    if (before && offset - before.to < NEAR) return keep(this.#survey(before.to, offset, before));
    const known = before && this.#underKnownTable(offset, before);
    if (known) return keep(known);
    for (let reach = NEAR; ; reach *= 16) {
      const from = Math.max(start, offset - Math.min(reach, FARTHEST));
      const survey = this.#survey(from, offset);
      const here = survey.regions.findLast((region) => region.from.offset <= offset);
      const headed = survey.regions.find((region) => region.headings.length > 0 && region.from.offset <= offset);
      // The lines before the first heading may be under an earlier one.
      if (from === start || headed || !here || reach >= FARTHEST)
        return keep({ ...survey, from: from === start ? start : (headed?.from.offset ?? offset) });
      before ??= keep(this.#survey(start, start));
      const section = before.regions.at(-1)?.section;
      if (reach > NEAR || !section?.layout.heading || !this.#fits(section, offset)) continue;
      if (offset - before.to < FARTHEST) return keep(this.#survey(before.to, offset, before));
      if (this.#fitsBetween(section, before.to, offset))
        return keep(this.#survey(offset - FARTHEST / 16, offset, before));
    }
  }

  /** Learning a layout takes long, so after a jump the one that an earlier survey ended in is tried first. */
  #underKnownTable(offset: number, before: Survey): Survey | undefined {
    const section = before.regions.at(-1)?.section;
    const width = section?.layout.heading?.main.text.length ?? 0;
    const from = Math.max(before.to, offset - clamp(LINES_BACK * width, NEAR, 4 * NEAR));
    if (!section || !this.#fits(section, from) || !this.#fits(section, offset)) return undefined;
    const survey = this.#survey(from, offset, before);
    const headed = survey.regions.slice(1).find(({ headings, from }) => headings.length > 0 && from.offset <= offset);
    if (headed) return { ...survey, from: headed.from.offset };
    const isFar = offset - before.to >= FARTHEST;
    return isFar && !section.layout.heading && this.#fitsBetween(section, before.to, offset) ? survey : undefined;
  }

  #fitsBetween(section: Section, from: number, to: number): boolean {
    const probes = Array.from({ length: PROBES }, (_, i) => to - Math.floor(((to - from) * (i + 1)) / (PROBES + 1)));
    return probes.every((probe) => this.#fits(section, probe));
  }

  #fits({ layout, shift }: Section, offset: number): boolean {
    const isRow = (line: Line): boolean => !line.isBlank && wholeRow(line.shifted(shift), layout) !== undefined;
    const { document } = this.rows();
    // As a rule the first line tried is one.
    const [from, nearer] = [offset - 400, Math.min(offset, document.end - 1)];
    return (
      linesFrom(document, nearer, nearer, 0).lines.some(isRow) || linesFrom(document, from, offset, 6).lines.some(isRow)
    );
  }

  /** With `before`, the first lines are in the table that that one ended in. */
  #survey(from: number, offset: number, before?: Survey): Survey {
    const rows = this.rows();
    const { document } = rows;
    const { lines, breaks, end } = linesFrom(document, from, offset, 2 * LINES_AHEAD);
    const open = before?.regions.at(-1);
    const regions: Region[] = open ? [{ ...open }] : [];
    let [top, page, wasHeading]: [Place[] | undefined, number, boolean] = [
      from <= document.start ? [] : undefined,
      0,
      false,
    ];
    const listener: Listener = (line, { role }, section) => {
      if (line.page !== page) [top, page] = [[], line.page];
      const [place, region] = [placeOf(line), regions.at(-1)];
      const isRow = role === 'row' || role === 'continuation' || role === 'total';
      if (role === 'heading' && wasHeading && region) {
        region.headings.push((region.to = place));
      } else if (role === 'heading' || (role === 'row' && section?.layout !== region?.section?.layout)) {
        const rule =
          page === 0 || !rows.shows(breaks[page - 1], { kind: 'break', text: '' }) ? START : breaks[page - 1];
        const start = role === 'heading' && top && top.length <= MOST_TITLES ? rule : undefined;
        regions.push({
          titles: start && top ? top : [],
          headings: role === 'heading' ? [place] : [],
          start,
          section,
          from: start ?? place,
          to: place,
        });
      } else if (
        region &&
        section?.layout === region.section?.layout &&
        (isRow || role === 'group' || role === 'rule')
      ) {
        region.to = place;
      }
      wasHeading = role === 'heading';
      if (isRow || wasHeading) top = undefined;
      else if (role !== 'blank') top?.push(place);
    };
    const structure = new Structure(listener, { lookAhead: LINES_AHEAD, section: open?.section, rolesOnly: true });
    const isLast = end >= document.end;
    // The lines at the end are there only so that those before them can be judged.
    const spared = isLast ? 0 : lines.filter((line) => line.offset > offset).length >> 1;
    structure.push(lines.slice(0, lines.length - spared + LINES_AHEAD));
    structure.end(Math.min(spared, LINES_AHEAD));
    const last = regions.at(-1);
    const to = isLast ? Infinity : Math.max(offset + 1, lines[lines.length - spared]?.offset ?? end);
    if (last && !isLast && last.section && this.#fits(last.section, to + 400)) last.to = { offset: to, row: 0 };
    if (last && isLast && !rows.from(past(last.to))) last.to = END;
    return { from, to, regions };
  }
}
