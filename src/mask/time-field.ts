import { parseRank, type Rank, type Scale } from './scale.js';
import { EMPTY_SLOT, isRefusal } from './field.js';
import type { Edit, Finished, MaskState, Refusal } from './field.js';
import { badMask, isOneOf, spell, tokenize } from './picture-syntax.js';
import { parseUnits, UnitField, type UnitRule } from './unit-field.js';

const UNITS: Record<string, UnitRule> = {
  hh: { name: 'hour', padded: true },
  mm: { name: 'minute', padded: true },
  ss: { name: 'second', padded: true },
  tt: {
    name: 'half',
    indivisible: true,
    letter: { hint: 'am or pm', refusal: 'type a or p', accepts: (key) => /^[APM]$/.test(key), force: (text) => text },
  },
};

const ANSWER = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/;

const HALF = /([ap])\.? ?(?:m\.?)?$/i;

const twoDigits = (value: number | string): string => String(value).padStart(2, '0');

/** A `time:` field, which answers 24-hour time. */
export class TimeField extends UnitField {
  readonly scale: Scale = {
    expects: 'a time such as 17:30',
    words: ['later', 'earlier'],
    rank: (value) => this.rank(value),
  };
  readonly completions = ['0'];
  private readonly secondsOptional: boolean;

  constructor(picture: string) {
    const tokens = tokenize(picture, 'time:'.length);
    const hint = spell(tokens).toLowerCase();
    const secondsOptional = /^[^[\]]*mm\[[^[\]]*ss\][^[\]]*$/.test(hint);
    const bare = secondsOptional ? tokens.filter((token) => !isOneOf(token, '[]')) : tokens;
    const { units, trail } = parseUnits(picture, bare, UNITS);
    if (!/^hms?t?$/.test(units.map((unit) => unit.placeholder).join(''))) {
      throw badMask(picture, 'a time is hh and mm, then ss and tt if wanted, as in time:hh:mm:ss tt');
    }
    super(units, trail, hint.replace('tt', 'am/pm'));
    this.secondsOptional = secondsOptional;
  }

  /** A or P sets the half of the day from anywhere in the field, so `9p` is nine in the evening. */
  override type(state: MaskState, key: string, overwrite: boolean): Edit {
    if (!this.unit('half') || !/^[apm]$/i.test(key)) return super.type(state, key, overwrite);
    const { hour, minute, second, half } = this.values(state.text);
    if (key.toUpperCase() === 'M') return half ? state : 'type a or p';
    const chosen = `${key.toUpperCase()}M`;
    if (!hour) return { text: this.stateOf({ minute, second, half: chosen }).text, cursor: this.blank.cursor };
    return this.stateOf({ hour: twoDigits(hour), minute: minute || '00', second, half: chosen });
  }

  read(text: string): Edit {
    // 21h30 is how France writes it.
    const trimmed = /h/i.test(this.blank.text) ? text.trim() : text.trim().replace(/^(\d\d?)h(?=\d)/i, '$1:');
    const answer = ANSWER.exec(trimmed);
    if (answer) {
      const [, hour, minute, second = ''] = answer;
      if (!this.unit('second') && Number(second) > 0) return this.misfit();
      if (!this.unit('half')) return this.stateOf({ hour, minute, second });
      const half = Number(hour) < 12 ? 'AM' : 'PM';
      return this.stateOf({ hour: twoDigits(Number(hour) % 12 || 12), minute, second, half });
    }
    const bare = this.trail.length > 0 ? trimmed.replace(this.trail.join('').trimEnd(), '') : trimmed;
    const half = HALF.exec(bare);
    if (!half) return this.readDigits(trimmed);
    const state = this.readDigits(bare.slice(0, half.index).trimEnd());
    if (isRefusal(state)) return state;
    return this.unit('half') ? this.type(state, half[1], false) : this.inHalf(state, /p/i.test(half[1]));
  }

  isShorthand(keys: string): boolean {
    return this.unit('half') !== undefined && /[ap]/i.test(keys);
  }

  finish(text: string): Finished | Refusal {
    const { hour = '', minute = '', second, half } = this.values(text);
    const [first, last] = half === undefined ? [0, 23] : [1, 12];
    if (hour === '') return 'the hour is missing';
    if (Number(hour) < first || Number(hour) > last) return `the hour must be from ${first} to ${last}`;
    const hasSeconds = second !== undefined && (second !== '' || !this.secondsOptional);
    for (const [name, digits] of Object.entries({ minutes: minute, ...(hasSeconds && { seconds: second }) })) {
      // 9:3 is as likely half of 9:30 as it is 9:03.
      if (digits.length < 2) return `the ${name} need 2 digits`;
      if (Number(digits) > 59) return `the ${name} must be from 00 to 59`;
    }
    if (half !== undefined && half !== 'AM' && half !== 'PM') return 'am or pm is missing; type a or p';

    const hours = half === undefined ? Number(hour) : (Number(hour) % 12) + (half === 'PM' ? 12 : 0);
    const unusedSeconds = `${this.unit('second')?.lead.join('')}${EMPTY_SLOT.repeat(2)}`;
    return {
      value: [twoDigits(hours), minute, second].filter(Boolean).join(':'),
      shown: this.stateOf({ hour: twoDigits(hour), minute, second, half }).text.replace(unusedSeconds, ''),
    };
  }

  /** The 24-hour time for one that came with am or pm. */
  private inHalf({ text }: MaskState, isAfternoon: boolean): Edit {
    const { hour, minute, second } = this.values(text);
    const given = Number(hour);
    const hours = (given % 12) + (isAfternoon ? 12 : 0);
    // 21:30 pm says the same twice, and 21:30 am contradicts itself.
    if (!hour || (hours !== given && (given < 1 || given > 12))) return this.misfit();
    return this.stateOf({ hour: twoDigits(hours), minute: minute || '00', second });
  }

  private rank(value: string): Rank | undefined {
    const answer = ANSWER.exec(value);
    if (answer) return parseRank(answer[1] + answer[2] + (answer[3] ?? '00'));
    const state = this.read(value);
    const finished = isRefusal(state) ? state : this.finish(state.text);
    return isRefusal(finished) ? undefined : this.rank(finished.value);
  }
}
