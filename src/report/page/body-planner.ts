import type { ReportFormat } from '../layout/format.js';
import { compileLine } from '../layout/line.js';
import type { Action, Step } from '../layout/plan.js';
import { foldName, quote, suggest } from '../../tables/names.js';
import type { Mention } from '../syntax/script.js';
import type { BodyLine, BodyPart } from './body.js';
import type { LiveNames } from './live-names.js';
import type { Source } from './source.js';

/** How far down the data a part of the body is. */
interface Scope {
  /** The level of the nearest header. */
  level: Source | undefined;
  /** The lists that are being gone through. */
  looping: Source[];
}

const namesIn = (lines: BodyLine[]): Mention[] => lines.flat().filter((piece) => typeof piece !== 'string');

function firstItems(part: BodyPart): BodyPart | undefined {
  return part.kind === 'items' ? part : part.inner.map(firstItems).find((items) => items !== undefined);
}

function deepest(sources: Source[]): Source | undefined {
  return sources.toSorted((a, b) => a.line.length - b.line.length).at(-1);
}

/** Decides which data each header and each `.items` of a page is about, and turns them into loops. */
export class BodyPlanner {
  private readonly looped = new Set<Source>();

  constructor(
    private readonly sources: Source[],
    private readonly names: LiveNames,
    private readonly format: ReportFormat,
  ) {}

  steps(parts: BodyPart[], scope: Scope = { level: undefined, looping: [] }): Step[] {
    return parts.flatMap((part) => {
      if (part.kind === 'text') return [this.printing(part.lines, this.sources)];
      return part.kind === 'items' ? this.items(part, scope) : this.level(part, scope);
    });
  }

  private items(part: BodyPart, scope: Scope): Step[] {
    const source = this.subjectOf(part);
    const order = this.nearestFirst(source);
    this.refuseStrays(part.lines, order, source, () => true);
    const print = this.printing(part.lines, order);
    const item: Action = (printer) => {
      printer.endHeading();
      if (!source.selection.row) return;
      print(printer);
      printer.records++;
    };
    return this.within(source.line, scope, () => [item]);
  }

  /** A header takes the next level down, or a deeper one if it names a field of that. */
  private level(part: BodyPart, scope: Scope): Step[] {
    const items = firstItems(part);
    const subject = this.subjectOf(items ?? part);
    const start = scope.level ? this.sources.indexOf(scope.level) + 1 : 0;
    const levels = this.sources
      .slice(start, this.sources.indexOf(subject) + 1)
      .filter((source) => subject.line.includes(source) || (!source.isList && !source.selection.isNested));
    const lines = [...part.lines, ...part.footer];
    const named = this.sourcesIn(lines, [...levels, ...this.nearestFirst(subject)]).flatMap((source) => source.line);
    const level =
      this.chosenBy(part.argument) ??
      levels.findLast((source) => named.includes(source) && (source !== subject || !items)) ??
      levels.at(0) ??
      part.fail(
        `the data has no level below ${scope.level?.name} for this .header; relate another table with a fixedfilter`,
      );

    const order = this.nearestFirst(level);
    this.refuseStrays(lines, order, subject, (list) => !list.selection.isNested);
    // A header at the level of the items stands once above them all.
    const loops = level === subject && items ? level.line.slice(0, -1) : level.line;
    return this.within(loops, scope, (looping) => [
      this.printing(part.lines, order),
      ...this.steps(part.inner, { level, looping }),
      this.printing(part.footer, order),
    ]);
  }

  /** The deepest list at or below those that a part names. */
  private subjectOf(part: BodyPart): Source {
    const lists = this.sources.filter((source) => source.isList);
    const named = this.sourcesIn(part.lines, [...lists.toReversed(), ...this.sources.toReversed()]);
    const top = deepest(lists.filter((list) => named.some((source) => source.line.includes(list))));
    const below = lists.filter((list) => !top || list.line.includes(top));
    return this.chosenBy(part.argument) ?? deepest(below) ?? named.at(-1) ?? this.sources[this.sources.length - 1];
  }

  private chosenBy({ text, fail }: Mention): Source | undefined {
    if (text === '') return undefined;
    const known = this.sources.map(({ name }) => name);
    const source = this.sources.find(({ name }) => foldName(name) === foldName(text));
    return source ?? fail(`no data is called ${quote(text)}${suggest(text, known)}`);
  }

  /** The order in which a field with no table before it is looked for. */
  private nearestFirst(source: Source): Source[] {
    return [...new Set([...source.line.toReversed(), ...this.sources])];
  }

  private sourcesIn(lines: BodyLine[], order: Source[]): Source[] {
    const found = namesIn(lines).map((name) => this.names.find(name, [...new Set(order)]));
    return found.flatMap((live) => (typeof live === 'string' ? [] : [live.source]));
  }

  /** A list that is not gone through would show its first record over and over, and hide the others. */
  private refuseStrays(lines: BodyLine[], order: Source[], subject: Source, counts: (list: Source) => boolean): void {
    for (const name of namesIn(lines)) {
      const live = this.names.find(name, order);
      if (typeof live === 'string' || !live.source.isList || !counts(live.source)) continue;
      if (subject.line.includes(live.source) || live.source.line.includes(subject)) continue;
      name.fail(
        `${live.source.name} is a list that ${subject.name} is not related to; add a fixedfilter, or make it a record`,
      );
    }
  }

  private printing(lines: BodyLine[], order: Source[]): Action {
    const compiled = lines.map((line) => {
      const pieces = line.map((piece) => {
        if (typeof piece === 'string') return piece;
        const live = this.names.find(piece, order);
        return { text: () => (typeof live === 'string' ? live : live.column.text) };
      });
      return compileLine(pieces, this.format, { isProse: true });
    });
    return (printer) => printer.print(compiled);
  }

  /** Puts steps inside a loop for each of the lists that is not being gone through yet. */
  private within(line: Source[], { level, looping }: Scope, inner: (looping: Source[]) => Step[]): Step[] {
    const list = line.find((source) => source.isList && !looping.includes(source));
    if (!list) return inner(looping);
    const { selection } = list;
    if (!selection.isNested && (this.looped.has(list) || looping.length > 0)) selection.table.keep?.();
    this.looped.add(list);
    const dependants = this.sources.filter((source) => source !== list && source.line.includes(list));
    const follow: Action = () => dependants.forEach((source) => source.rewind());
    const each = [follow, ...this.within(line, { level, looping: [...looping, list] }, inner)];
    return [{ selection, isStopped: () => list.isStopped, before: [], each, after: [() => list.rewind(), follow] }];
  }
}
