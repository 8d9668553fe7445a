import type { Clock } from '../terminal/clock.js';

interface Alarm {
  time: number;
  run: () => void;
}

/** A clock that moves only when it is told to. */
export class FakeClock implements Clock {
  #time = 0;
  readonly #alarms = new Set<Alarm>();

  now(): number {
    return this.#time;
  }

  after(delay: number, run: () => void): () => void {
    const alarm = { time: this.#time + Math.max(0, delay), run };
    this.#alarms.add(alarm);
    return () => void this.#alarms.delete(alarm);
  }

  /** Runs the next alarm that is due by `time` and returns true, or else moves on to `time`. */
  stepTowards(time: number): boolean {
    let next: Alarm | undefined;
    for (const alarm of this.#alarms) if (alarm.time <= time && (!next || alarm.time < next.time)) next = alarm;
    this.#time = Math.max(this.#time, next?.time ?? time);
    if (!next) return false;
    this.#alarms.delete(next);
    next.run();
    return true;
  }
}
