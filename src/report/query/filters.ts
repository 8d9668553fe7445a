import { MullionError } from '../../errors.js';
import { didYouMean } from '../../text/nearest.js';
import { type FilterTerm, type FilterTest, parseFilter } from '../syntax/filter.js';
import { type Logic, mapLeaves } from '../syntax/logic.js';
import { afterQualifier, quote, suggest } from '../../tables/names.js';
import type { Fail, Mention } from '../syntax/script.js';
import type { Column } from './column.js';
import { type Condition, literalMeaning, type Operand, writtenOperand } from './condition.js';
import type { ValueSettings } from './settings.js';

/** Gives what LiveText names: a field of earlier data, or the text of a program's value. */
export type LiveTextLookup = (name: Mention) => Column | string;

/** Data that the user's query may narrow. */
export interface Queryable {
  name: string;
  parent: Queryable | undefined;
  /** The names of the fields that may be queried. */
  fields: readonly string[];
  find(name: string, fail: Fail): Column | undefined;
  /** Whether the table has the field, but the script keeps it back. */
  hides?(name: string): boolean;
}

/** A term whose field has been found. */
export interface BoundTerm {
  column: Column;
  test: Logic<FilterTest>;
}

function operandOf(
  { pieces, isQuoted, isQuery, fail }: FilterTest,
  settings: ValueSettings,
  lookUp: LiveTextLookup,
): Operand {
  const found = pieces.map((piece) => (typeof piece === 'object' ? lookUp(piece) : piece));
  const hasLiveText = pieces.some((piece) => typeof piece === 'object');
  if (hasLiveText && found.every((piece) => typeof piece === 'string')) {
    const text = found.join('');
    return { kind: 'exact', text, meaning: () => literalMeaning(text, settings, fail) };
  }
  return writtenOperand(found, { isQuoted, isQuery, settings, fail });
}

/** The condition that a term sets. */
export function conditionOf(
  { column, test }: BoundTerm,
  settings: ValueSettings,
  lookUp: LiveTextLookup = ({ text }) => text,
): Condition {
  return mapLeaves(test, (leaf) => ({ column, operator: leaf.operator, operand: operandOf(leaf, settings, lookUp) }));
}

/** Complains of a field that none of the targets offers. */
export function refuseField({ text, fail }: Mention, targets: Queryable[]): never {
  const hider = targets.find((target) => target.hides?.(afterQualifier(text, target.name) ?? text));
  if (hider) fail(`the field ${text} is excluded from ${hider.name}`);
  const owner = targets.find((target) => afterQualifier(text, target.name) !== undefined);
  const suspects = owner ? [owner] : targets;
  const bare = suspects.flatMap(({ fields }) => fields);
  const qualified = suspects.flatMap(({ name, fields }) => fields.map((field) => `${name}.${field}`));
  const hint = didYouMean(text, [...bare, ...qualified]) || suggest(text, bare);
  return fail(`${suspects.map(({ name }) => name).join(' or ')} has no field ${quote(text)}${hint}`);
}

/** The columns that a term is about. A child that shares a field with its parent is narrowed through the parent. */
function columnsFor({ field }: FilterTerm, targets: Queryable[]): [Queryable, Column][] {
  const having = (nameIn: (target: Queryable) => string | undefined): [Queryable, Column][] =>
    targets.flatMap((target): [Queryable, Column][] => {
      const name = nameIn(target);
      const column = name === undefined ? undefined : target.find(name, field.fail);
      return column ? [[target, column]] : [];
    });
  const qualified = having((target) => afterQualifier(field.text, target.name));
  const found = qualified.length > 0 ? qualified : having(() => field.text);
  const isFound = (target: Queryable | undefined): boolean =>
    target !== undefined && (found.some(([other]) => other === target) || isFound(target.parent));
  return found.length > 0 ? found.filter(([target]) => !isFound(target.parent)) : refuseField(field, targets);
}

/** Deals the terms of the user's query out to the data that they are about. */
export function dealQuery(query: string, targets: Queryable[]): Map<Queryable, BoundTerm[]> {
  const failAt =
    (offset: number): Fail =>
    (message) => {
      throw new MullionError('BAD_QUERY', `query, column ${offset + 1}: ${message}`);
    };
  const dealt = new Map(targets.map((target): [Queryable, BoundTerm[]] => [target, []]));
  for (const term of parseFilter({ text: query, kind: 'query', failAt })) {
    for (const [target, column] of columnsFor(term, targets)) dealt.get(target)?.push({ column, test: term.test });
  }
  return dealt;
}
