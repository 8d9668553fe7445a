import { EMPTY_SLOT, isRefusal } from './field.js';
import type { Edit, MaskState, Refusal } from './field.js';
import { LETTERS, type Letter } from './letters.js';
import { badMask, isOneOf, type Token } from './picture-syntax.js';
import { SlotField, type Contents, type Part } from './slot-field.js';

/** A part of a date or a time. */
export interface Unit extends Part {
  name: string;
}

/** What a word of a date or time picture, such as `dd`, stands for. */
export interface UnitRule {
  name: string;
  letter?: Letter;
  padded?: boolean;
  indivisible?: boolean;
}

/** Splits a date or time picture into its units, and the literals after the last. */
export function parseUnits(
  picture: string,
  tokens: Token[],
  rules: Record<string, UnitRule>,
): { units: Unit[]; trail: string[] } {
  const units: Unit[] = [];
  const codeOf = (token?: Token): string =>
    token && !token.escaped && /^[a-z\d]$/i.test(token.text) ? token.text.toLowerCase() : '';
  let lead: string[] = [];
  for (let i = 0; i < tokens.length;) {
    const { text, position } = tokens[i];
    const code = codeOf(tokens[i]);
    if (code === '') {
      if (isOneOf(tokens[i], '[]') || /\d/.test(text)) {
        throw badMask(picture, `${text} at position ${position} cannot be a separator`);
      }
      lead.push(tokens[i++].text);
      continue;
    }
    let word = '';
    while (codeOf(tokens[i]) === code) word += codeOf(tokens[i++]);
    if (!Object.hasOwn(rules, word)) {
      throw badMask(picture, `unknown part ${word} at position ${position}; use ${Object.keys(rules).join(', ')}`);
    }
    const rule = rules[word];
    if (units.some((unit) => unit.name === rule.name)) {
      throw badMask(picture, `${word} at position ${position} gives the ${rule.name} a second time`);
    }
    units.push({ letter: LETTERS[9], ...rule, lead, size: word.length, placeholder: code });
    lead = [];
  }
  return { units, trail: lead };
}

/** What dates and times share: named runs of digits, which any usual separator ends. */
export abstract class UnitField extends SlotField {
  constructor(
    protected readonly units: Unit[],
    trail: string[],
    readonly hint: string,
  ) {
    super(units, trail);
  }

  protected separates(key: string): boolean {
    return /^[ ,./:-]$/.test(key);
  }

  protected override startsWord(): boolean {
    return true;
  }

  protected misfit(): Refusal {
    return `expected ${this.hint}`;
  }

  protected unit(name: string): Unit | undefined {
    return this.units.find((unit) => unit.name === name);
  }

  /** What each unit holds, by name. */
  protected values(text: string): Record<string, string | undefined> {
    const contents = this.contents(text);
    return Object.fromEntries(this.units.map(({ name }, index) => [name, contents[index].join('')]));
  }

  /** The state that holds these values, with the cursor after the last. */
  protected stateOf(values: Record<string, string | undefined>): MaskState {
    const contents: Contents = this.units.map(({ name }) => [...(values[name] ?? '')]);
    return this.stateAtEnd(contents);
  }

  /** Digits in the picture's order, with separators or with none at all. */
  protected readDigits(text: string): Edit {
    const contents = this.splitDigits(text, this.units);
    return isRefusal(contents) ? contents : this.stateAtEnd(contents);
  }

  /** The same digits by unit, where the units may have other sizes than the picture's. */
  protected splitDigits(text: string, units: Unit[]): Contents | Refusal {
    const literals = new Set([...this.units.flatMap((unit) => unit.lead), ...this.trail].join(''));
    const isSeparator = (gap: string): boolean =>
      !gap.includes(EMPTY_SLOT) && [...gap].every((character) => literals.has(character) || this.separates(character));
    const [lead, ...pieces] = text.split(/(\d+)/);
    if (lead !== '' && lead !== this.units[0].lead.join('')) return this.misfit();

    const contents: Contents = this.units.map(() => []);
    let index = 0;
    for (let i = 0; i < pieces.length; i += 2) {
      const [digits, gap] = [pieces[i], pieces[i + 1]];
      // "1//2024" has lost its month, which must not be made up from the year.
      if (!isSeparator(gap) || (/([./:-]).*\1/.test(gap) && gap !== this.units.at(index + 1)?.lead.join(''))) {
        return this.misfit();
      }
      // The 2012 of 12/2012 is a year, and not a day and a year.
      const isYear = pieces.length > 3 && this.unit('year') !== undefined && /^(19|20)\d\d$/.test(digits);
      for (let at = 0; at < digits.length; index++) {
        const unit = units.at(index);
        if (unit?.letter !== LETTERS[9]) return this.misfit();
        const content = [...digits.slice(at, at + unit.size)];
        // Without separators there is no telling which unit of 1122024 is the short one.
        const runsOn = at > 0 && (content.length < unit.size || (isYear && unit.lead.length > 0));
        if (runsOn) return this.misfit();
        contents[index] = gap === '' ? content : this.padded(index, content);
        at += unit.size;
      }
    }
    return contents;
  }
}
