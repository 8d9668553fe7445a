// JavaScript callers have no compiler, so every public function and constructor checks what it is given.
// A kind takes whatever has a plain meaning, such as 1 for true, since programs rely on that.
import { MullionError } from './errors.js';

/** What an argument has to be. */
export interface Kind {
  /** Follows "must be". */
  wanted: string;
  accepts(value: unknown): boolean;
  /** As an option, it cannot be left out. */
  required?: boolean;
}

/** The kinds of an object's keys. Other keys are left alone. */
export type Shape = Readonly<Record<string, Kind>>;

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** Goes by a method, because a class may come from another bundle or another copy of the package. */
export const hasMethod = (value: unknown, name: string): boolean =>
  isObject(value) && typeof value[name] === 'function';

export const STRING: Kind = { wanted: 'a string', accepts: (value) => typeof value === 'string' };
/** For where a number is shown by its digits. */
export const TEXT: Kind = {
  wanted: 'a string',
  accepts: (value) => typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint',
};
export const PATH: Kind = {
  wanted: 'a path',
  accepts: (value) => typeof value === 'string' || value instanceof URL || value instanceof Uint8Array,
};
export const NUMBER: Kind = {
  wanted: 'a number',
  accepts: (value) => TEXT.accepts(value) && (typeof value !== 'string' || !Number.isNaN(Number(value))),
};
/** Anything counts as true or false, but a word for no would count as true. */
export const FLAG: Kind = {
  wanted: 'true or false',
  accepts: (value) => typeof value !== 'string' || !/^(no?|false|off|0)$/i.test(value),
};
export const FUNCTION: Kind = { wanted: 'a function', accepts: (value) => typeof value === 'function' };
export const OBJECT: Kind = { wanted: 'an object', accepts: (value) => isObject(value) && !Array.isArray(value) };
export const LIST: Kind = { wanted: 'an array', accepts: Array.isArray };
export const ITERABLE: Kind = { wanted: 'an array', accepts: (value) => isObject(value) && Symbol.iterator in value };
export const BYTES: Kind = { wanted: 'a Uint8Array', accepts: ArrayBuffer.isView };
export const SIGNAL: Kind = { wanted: 'an AbortSignal', accepts: (value) => hasMethod(value, 'addEventListener') };
export const STREAM: Kind = { wanted: 'a stream', accepts: (value) => hasMethod(value, 'on') };
export const WIDGET: Kind = { wanted: 'a widget', accepts: (value) => hasMethod(value, 'draw') };
export const DESKTOP: Kind = { wanted: 'a desktop', accepts: (value) => hasMethod(value, 'openModal') };

export const ALIGN: Kind = {
  wanted: '"left", "center" or "right"',
  accepts: (value) => value === 'left' || value === 'center' || value === 'right',
};
export const LOOK: Kind = {
  wanted: 'a style or a role',
  accepts: (value) => typeof value === 'string' || isObject(value),
};

const isPiece = (piece: unknown): boolean =>
  typeof piece === 'string' || fits(piece, { text: required(STRING), style: LOOK, link: STRING });

export const STYLED: Kind = {
  wanted: 'a string, or a list of strings and { text, style, link }',
  accepts: (value) => typeof value === 'string' || (Array.isArray(value) && value.every(isPiece)),
};
/** For where a number is shown by its digits too. */
export const STYLED_OR_NUMBER: Kind = { ...STYLED, accepts: (value) => TEXT.accepts(value) || STYLED.accepts(value) };

export const required = (kind: Kind): Kind => ({ ...kind, required: true });

export const either = (...kinds: Kind[]): Kind => ({
  wanted: kinds.map((kind) => kind.wanted).join(' or '),
  accepts: (value) => kinds.some((kind) => kind.accepts(value)),
});

export const oneOf = (...choices: readonly unknown[]): Kind => ({
  wanted: choices.map((choice) => JSON.stringify(choice)).join(' or '),
  accepts: (value) => choices.includes(value),
});

/** `items` names them in the plural. */
export const listOf = (items: string, accepts: (item: unknown) => boolean): Kind => ({
  wanted: `an array of ${items}`,
  accepts: (value) => Array.isArray(value) && value.every(accepts),
});

/** Whether a value is an object whose keys are of these kinds. */
export const fits = (value: unknown, shape: Shape): boolean =>
  isObject(value) &&
  Object.entries(shape).every(([key, kind]) => isAbsent(value[key], kind) || kind.accepts(value[key]));

/** Programs write `null`, or `wanted && value`, for an option that they leave out. */
const isAbsent = (value: unknown, kind: Kind): boolean =>
  !kind.required && (value === undefined || value === null || value === false);

/** Never the text itself, which may be a password. */
function describe(value: unknown): string {
  if (isObject(value)) return Array.isArray(value) ? 'the array given' : 'the object given';
  return typeof value === 'string' || typeof value === 'function' ? `the ${typeof value} given` : String(value);
}

/** Throws `BAD_OPTION` unless the value is of this kind. */
export function checkArgument(name: string, value: unknown, kind: Kind): void {
  if (!kind.accepts(value))
    throw new MullionError('BAD_OPTION', `${name} must be ${kind.wanted}, not ${describe(value)}`);
}

/** Throws `BAD_OPTION` unless the options have this shape. Returns them, with undefined for each that is left out. */
export function checkOptions<Options extends object>(options: Options, shape: Shape): Options {
  checkArgument('the options', options, OBJECT);
  let blanks: Record<string, undefined> | undefined;
  for (const [key, kind] of Object.entries(shape)) {
    const value: unknown = Reflect.get(options, key);
    if (!isAbsent(value, kind)) checkArgument(key, value, kind);
    else if (value !== undefined && !kind.accepts(value)) blanks = { ...blanks, [key]: undefined };
  }
  return blanks
    ? Object.assign(Object.create(Object.getPrototypeOf(options) as object) as Options, options, blanks)
    : options;
}
