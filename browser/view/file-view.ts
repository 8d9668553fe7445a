import { errorMessage } from '../../src/errors.js';
import { Marking } from '../block/marking.js';
import type { BrowserOptions } from '../options.js';
import type { Place } from '../../src/reader/place.js';
import { type Change, OpenFile } from '../../src/reader/open-file.js';
import { END, START } from '../../src/reader/rows.js';
import type { Openable } from '../../src/reader/source/part.js';
import { lessQuery, type LetterCase } from './less-pattern.js';
import { type Position, positionIn } from './marks.js';
import { plainQuery, Search } from './search.js';
import { Viewport } from './viewport.js';

/** Something long that a person is waiting for, and can cancel. */
export interface Work {
  label: string;
  /** From 0 to 1. */
  progress: number;
  cancel(): void;
}

/** A stream's news is taken in no more often than this, in milliseconds. */
const INTAKE_MS = 25;
/** Progress is drawn no more often than this, since each frame takes time from the work. */
const PROGRESS_MS = 150;

/** Someone's reading of one report: the view, the search, the block, and whatever they are waiting for. */
export class FileView {
  readonly file: OpenFile;
  readonly viewport: Viewport;
  readonly search: Search;
  readonly marking: Marking;
  /** A message that stays until the next key. */
  notice: string | undefined;
  /** A block that is being saved or printed. `finished` tells whether it all went. */
  writing: (Work & { finished: Promise<boolean> }) | undefined;
  /** The rest of a stream was given up. */
  abandoned = false;
  /** The view stays at the end as more arrives. */
  atEnd = false;
  /** The line at the top when the view was last drawn, if that was known. */
  topLine: number | undefined;
  drawnAt = Date.now();
  /** Where the view was before its last jump. */
  previous: Position | undefined;
  /** How many rows under the top a jump puts its line, where that is fixed. */
  readonly #target: () => number | undefined;
  #jump: { find(): Place | undefined; arrive(place: Place): void } | undefined;
  #intake: NodeJS.Timeout | undefined;
  #isWarm = false;
  #closed = false;
  #urgent = false;
  #notesTold = 0;

  constructor(
    input: Openable,
    options: BrowserOptions,
    private readonly invalidate: () => void,
  ) {
    const file = (this.file = new OpenFile(input, options));
    this.viewport = new Viewport(file, options);
    this.#target = (): number | undefined =>
      options.keys === 'less' ? (options.preset?.target(this.viewport.bodyHeight) ?? 0) : undefined;
    this.search = new Search(this.viewport, (notice, underWay) => this.#progressed(notice, underWay), {
      target: this.#target,
      leaving: () => this.remember(),
    });
    const filtering = (): boolean => this.search.filter?.running ?? false;
    this.marking = new Marking(this.viewport, filtering, (work) => {
      this.guard(work);
      this.#showProgress(this.marking.progress !== undefined);
    });
    file.onChange = (change): void => this.#fileChanged(change);
    file.onTrouble = (message): void => {
      if (!this.notice || !this.#urgent || file.source.failure) this.tell(message);
    };
    file.source.onChange = (): void => {
      this.#intake ??= setTimeout(() => this.guard(() => this.#takeNew()), file.document.end === 0 ? 0 : INTAKE_MS);
    };
    this.following = options.follow ?? false;
    this.#mentionDoubts();
    this.#mentionNotes();
  }

  /** Does what the options ask for at the start, once the size of the view is known. */
  begin({ line, search, keys }: BrowserOptions, letterCase: LetterCase): void {
    if (line === 'end') this.goToEnd();
    else if (line) this.goToLine(line);
    if (!search) return;
    const query = keys === 'less' ? lessQuery(search, letterCase) : plainQuery(search);
    this.guard(() => this.search.start(query, line === 'end', !line));
  }

  /** Notes where the view is, to come back to. */
  remember(): void {
    this.previous = positionIn(this.viewport);
  }

  #land(place: Place): void {
    const target = this.#target();
    this.remember();
    this.viewport.top = place;
    if (target) this.viewport.scroll(-target);
  }

  /** Stops following, or else gives up the rest of a stream. Returns whether there was either to stop. */
  stopReading(): boolean {
    if (this.following) this.following = false;
    else if (this.file.source.loading) {
      this.file.source.abandon();
      this.file.takeNew();
      this.abandoned = true;
    } else return false;
    return true;
  }

  get following(): boolean {
    return this.search.following;
  }

  set following(following: boolean) {
    this.search.following = this.atEnd = following;
  }

  /** News of the file does not replace a notice that is `urgent`, such as that a block was not saved. */
  tell(notice: string, urgent = false): void {
    const startsWithName = notice.startsWith(`${this.file.source.name} `);
    this.notice = startsWithName ? notice : notice[0].toUpperCase() + notice.slice(1);
    this.#urgent = urgent;
    this.invalidate();
  }

  /** A failure of the disk or of a pattern is told on the status line, and reading goes on. */
  guard(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof Error && 'code' in error)) throw error;
      this.tell(errorMessage(error));
    }
  }

  #takeNew(): void {
    this.#intake = undefined;
    if (this.#closed) return;
    this.file.takeNew();
    this.#mentionNotes();
  }

  #mentionNotes(): void {
    const notes = [...this.file.source.notes];
    if (notes.length > this.#notesTold && !this.file.source.failure)
      this.tell(notes.slice(this.#notesTold).join('; '), true);
    this.#notesTold = notes.length;
  }

  #mentionDoubts(): void {
    const { weakEncoding, guessedLength, layout } = this.file.reading;
    if (guessedLength && !layout.recordLength)
      this.tell(`No line ends: try --record-length ${guessedLength}, or press R`);
    else if (weakEncoding) this.tell(`${layout.encoding.toUpperCase()} is a guess: press E, or use --encoding`);
  }

  #fileChanged(change: Change): void {
    const { viewport } = this;
    if (change === 'restarted') {
      viewport.top = START;
      this.marking.block = this.search.current = undefined;
      // A report that was made again is much as it was, so its reader stays at the same line.
      const line = this.following ? undefined : this.topLine;
      if (line)
        this.#jumpTo(
          () => this.file.placeOfLine(line),
          (place) => (viewport.top = line > this.file.lines ? START : place),
        );
    }
    if (change === 'reread' || change === 'restarted') {
      viewport.reread();
      this.search.reread();
      this.#mentionDoubts();
    }
    const { counting } = this.file.index;
    // The threads are up, and have nothing more to do.
    if (change === 'counted' && !counting && !this.search.query && !this.#jump && !this.#isWarm) {
      this.#isWarm = true;
      this.guard(() => this.search.warmUp(false));
    }
    this.#progressed(undefined, change === 'counted' && counting);
  }

  #showProgress(underWay: boolean): void {
    if (!underWay || Date.now() >= this.drawnAt + PROGRESS_MS) this.invalidate();
  }

  /** Goes on with whatever was waiting for more text, or for its count. Work that is `underWay` will report again. */
  #progressed(notice?: string, underWay = false): void {
    if (notice) this.tell(notice);
    this.#showProgress(underWay);
    if (this.#jump || this.search.hunt || this.search.count || this.search.filter)
      queueMicrotask(() => this.guard(() => this.#resume()));
  }

  #resume(): void {
    if (this.#closed) return;
    this.file.index.catchUp();
    this.search.resume();
    const jump = this.#jump;
    const place = jump?.find();
    if (jump && !place) this.file.source.want(this.file.document.end);
    if (!jump || !place) return;
    this.#jump = undefined;
    jump.arrive(place);
    this.invalidate();
  }

  #jumpTo(find: () => Place | undefined, arrive: (place: Place) => void): void {
    this.atEnd = false;
    this.#jump = { find, arrive };
    this.#resume();
  }

  goToLine(line: number): void {
    this.#jumpTo(
      () => this.file.placeOfLine(line),
      (place) => {
        this.#land(place);
        const { total } = this.file.index;
        if (total && line > this.file.lines && line > 1) this.tell(`The last line is ${this.file.lines}`);
      },
    );
  }

  goToPercent(percent: number): void {
    const { file } = this;
    const place = (): Place =>
      file.placeOfOffset(Math.floor(file.document.start + ((file.document.end - file.document.start) * percent) / 100));
    this.#jumpTo(
      () => (file.loading ? undefined : place()),
      (found) => this.#land(found),
    );
  }

  /** `page` gives the number, once it can be known. */
  goToPage(page: () => number | undefined): void {
    const { file } = this;
    this.#jumpTo(
      () => {
        const wanted = page();
        return wanted === undefined ? undefined : file.placeOfPage(wanted);
      },
      (place) => {
        if (file.pages === 1) return this.tell('This file has no pages');
        const beyond = (page() ?? 0) > file.pages;
        this.remember();
        this.viewport.toPage(place);
        if (beyond) this.tell(`The last page is ${file.pages}`);
      },
    );
  }

  turnPages(count: number): void {
    const { top } = this.viewport;
    this.goToPage(() => {
      const page = top === END ? 1 : this.file.pageAt(top);
      return page && page + count;
    });
  }

  /** Reads what the file's name now leads to, and stays at the same line. */
  reload(): void {
    const { file } = this;
    const { restarts } = file;
    const size = file.source.size;
    file.poll(true);
    if (file.restarts === restarts)
      return this.tell(file.source.size > size ? 'The file has grown' : 'Nothing has changed');
    this.tell('The file has been read again');
  }

  goToEnd(): void {
    this.file.poll(this.following);
    if (!this.viewport.showsEnd) this.remember();
    this.viewport.toEnd();
    this.atEnd = this.following || this.file.loading || this.search.filter?.running === true;
  }

  /** What Esc would cancel. */
  get work(): Work | undefined {
    const { search, file } = this;
    const size = Math.max(1, file.document.end);
    const { hunt, filter } = search;
    if (this.writing) return this.writing;
    if (hunt)
      return {
        label: 'Searching',
        progress: hunt.backwards ? 1 - hunt.at / size : hunt.at / size,
        cancel: () => search.cancelHunt(),
      };
    if (this.#jump)
      return {
        label: 'Counting lines',
        progress: file.index.reached.offset / size,
        cancel: () => (this.#jump = undefined),
      };
    const { progress } = this.marking;
    if (progress !== undefined) return { label: 'Adding up', progress, cancel: () => this.marking.stopAdding() };
    return filter?.running
      ? { label: 'Filtering', progress: filter.at / size, cancel: () => filter.stop() }
      : undefined;
  }

  close(): Promise<void> {
    this.#closed = true;
    clearTimeout(this.#intake);
    this.writing?.cancel();
    this.marking.block = undefined;
    return this.file.close();
  }
}
