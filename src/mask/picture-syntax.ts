import { MullionError } from '../errors.js';
import { truncate } from '../text/fit.js';
import { graphemes } from '../text/graphemes.js';
import { markControls } from '../text/marks.js';
import { EMPTY_SLOT } from './field.js';

/** The most characters that a picture may have, with its repeats written out. */
export const PICTURE_LIMIT = 1000;

/** One character of a picture. */
export interface Token {
  text: string;
  escaped: boolean;
  /** Where it stands in the picture, counted from 1. */
  position: number;
}

/** The error for a picture that cannot be used. */
export function badMask(picture: string, problem: string): MullionError {
  return new MullionError('BAD_MASK', markControls(`bad mask "${truncate(picture.slice(0, 200), 40)}": ${problem}`));
}

/** Whether a token is one of these characters, and not escaped. */
export function isOneOf(token: Token, characters: string): boolean {
  return !token.escaped && token.text.length === 1 && characters.includes(token.text);
}

/** The text of some tokens. */
export function spell(tokens: Token[]): string {
  return tokens.map((token) => token.text).join('');
}

/** The picture's characters from index `start`, with escapes resolved and repeats written out. */
export function tokenize(picture: string, start = 0): Token[] {
  const tooLong = (): MullionError =>
    badMask(picture, `a picture has at most ${PICTURE_LIMIT} characters; for more, use one letter and a length`);
  if (picture.length > PICTURE_LIMIT * 16) throw tooLong();
  if (markControls(picture) !== picture) throw badMask(picture, 'a picture cannot hold control characters');

  const characters = graphemes(picture.replaceAll(EMPTY_SLOT, ' '));
  const tokens: Token[] = [];
  let repeatable: Token | undefined;
  for (let i = start; i < characters.length; i++) {
    const position = i + 1;
    if (characters[i] === '{') {
      const close = characters.indexOf('}', i);
      const count = close < 0 ? '' : characters.slice(i + 1, close).join('');
      if (!repeatable || !/^0*[1-9]\d*$/.test(count)) {
        throw badMask(
          picture,
          `{ at position ${position} must repeat a character, as in 9{4}; \\{ is the brace itself`,
        );
      }
      if (tokens.length + Number(count) - 1 > PICTURE_LIMIT) throw tooLong();
      tokens.push(...Array<Token>(Number(count) - 1).fill(repeatable));
      repeatable = undefined;
      i = close;
    } else if (characters[i] === '}') {
      throw badMask(picture, `} at position ${position} closes nothing; \\} is the brace itself`);
    } else {
      const escaped = characters[i] === '\\';
      if (escaped && ++i === characters.length) {
        throw badMask(picture, `\\ at position ${position} escapes nothing; \\\\ is the backslash itself`);
      }
      const token = { text: characters[i], escaped, position };
      repeatable = isOneOf(token, '[]') ? undefined : token;
      if (tokens.push(token) > PICTURE_LIMIT) throw tooLong();
    }
  }

  // An accent or half a flag would merge with its neighbour on screen, and slots could no longer be counted.
  const joining = tokens.find(({ text }) => graphemes(`0${text}${text}0`).length !== 4);
  if (joining) throw badMask(picture, `the character at position ${joining.position} cannot stand alone`);
  return tokens;
}
