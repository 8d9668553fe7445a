import { type Statistic, statisticNamed, STATISTICS } from '../query/statistics.js';
import type { Logic } from '../syntax/logic.js';
import type { Mention } from '../syntax/script.js';
import { parseCondition, type WrittenComparison } from './parse-condition.js';
import type { Tokens } from './tokens.js';

/** An entry of `list records`. */
export interface ListedField {
  name: Mention;
  order?: 'ascending' | 'descending';
  statistics: Statistic[];
}

/** One `for`. The format numbers them from 1, in the order in which they are written. */
export interface Form {
  table: Mention;
  parent: Form | undefined;
  condition?: Logic<WrittenComparison>;
  fields: ListedField[];
}

/** The part of an export script that comes before its format. */
export interface Query {
  forms: Form[];
  target: string | undefined;
}

const MAX_FORMS = 100;
const MAX_TABLE_WORDS = 12;

/** A field may be called `End Date` or `For Sale`, so what follows the word decides. */
function seesStatement(tokens: Tokens): boolean {
  if (tokens.sees('end')) {
    const ahead = tokens.sees(';', 1) || tokens.sees('.', 1) ? 2 : 1;
    const after = tokens.peek(ahead);
    if (!after || (ahead === 1 && after.startsLine)) return true;
    return ['end', 'export to', 'for'].some((phrase) => tokens.sees(phrase, ahead));
  }
  if (!tokens.sees('for')) return tokens.sees('export to');
  for (let ahead = 2; ahead <= MAX_TABLE_WORDS && tokens.peek(ahead); ahead++) {
    if (tokens.sees('with', ahead) || tokens.sees('list records', ahead)) return true;
    if (tokens.sees(';', ahead) || tokens.peek(ahead)?.startsLine) return tokens.sees('; list records', ahead);
  }
  return false;
}

function parseOrder(tokens: Tokens): ListedField['order'] {
  if (tokens.take('in order')) return 'ascending';
  return tokens.take('in reverse') ? 'descending' : undefined;
}

function parseStatistics(tokens: Tokens): Statistic[] {
  const statistics: Statistic[] = [];
  do {
    const statistic = statisticNamed(tokens.peek()?.key ?? '');
    if (statistic) {
      statistics.push(statistic);
      tokens.skip();
    } else if (!tokens.take('item')) {
      tokens.expected('a statistic', ['item', ...STATISTICS]);
    }
  } while (tokens.peek()?.startsLine === false && !['.', ';', 'in', 'end', 'for'].some((word) => tokens.sees(word)));
  return statistics;
}

function parseField(tokens: Tokens): ListedField {
  const isOver = (): boolean =>
    [':', 'in order', 'in reverse'].some((phrase) => tokens.sees(phrase)) ||
    (tokens.isAfterStop && seesStatement(tokens));
  const name = tokens.name('a field', isOver);
  const order = parseOrder(tokens);
  const statistics = tokens.take(':') ? parseStatistics(tokens) : [];
  return { name, statistics, order: order ?? parseOrder(tokens) };
}

function parseFields(tokens: Tokens): ListedField[] {
  const fields: ListedField[] = [];
  do {
    if (seesStatement(tokens)) tokens.expected('a field');
    fields.push(parseField(tokens));
  } while (tokens.take(';') && !seesStatement(tokens));
  if (!tokens.take('.') && !tokens.isAfterStop && !seesStatement(tokens)) {
    tokens.expected(`";" or "." after ${fields[fields.length - 1].name.text}`);
  }
  return fields;
}

function parseForm(tokens: Tokens, parent: Form | undefined, forms: Form[]): void {
  if (forms.length === MAX_FORMS) tokens.fail(`a script may have ${MAX_FORMS} forms at most`);
  const table = tokens.name('a table', () => tokens.sees('with') || tokens.sees('list records'));
  const form: Form = { table, parent, fields: [] };
  forms.push(form);
  if (tokens.take('with')) form.condition = parseCondition(tokens);
  tokens.take(';');
  if (tokens.take('list records')) form.fields = parseFields(tokens);
  else if (!tokens.sees('for')) tokens.expected('"list records"', ['list records', 'with']);
  while (tokens.take('for')) parseForm(tokens, form, forms);
  if (!tokens.take('end')) tokens.expected(`the "end" of "for ${table.text}"`, ['end', 'for']);
  if (!tokens.take('.')) tokens.take(';');
}

function parseTarget(tokens: Tokens): string {
  const name = tokens.peek();
  if (!name?.isQuoted || name.text.trim() === '') return tokens.expected('a file name in double quotes');
  tokens.skip();
  if (!tokens.take('.')) tokens.take(';');
  return name.text;
}

/** Reads from the first `for` to the end of `export to`. */
export function parseQuery(tokens: Tokens): Query {
  const forms: Form[] = [];
  if (!tokens.peek()) tokens.script.fail(tokens.end, 'a script starts with "for" or ".data"');
  if (!tokens.take('for')) tokens.expected('"for" or ".data"', ['for', '.data']);
  parseForm(tokens, undefined, forms);
  const target = tokens.take('export to') ? parseTarget(tokens) : undefined;
  if (tokens.peek()) {
    tokens.expected(target ? '".form header" or ".items" on a new line' : '"export to"', ['export to', '.items']);
  }
  return { forms, target };
}
