import { type Statistic, statisticNamed, STATISTICS } from '../query/statistics.js';
import { foldName, quote, suggest } from '../../tables/names.js';
import type { Fail, Script, ScriptLine } from '../syntax/script.js';
import { type Section, splitSections } from '../syntax/sections.js';
import type { Form, ListedField } from './parse-query.js';

/** An `@f[form,field]`. */
export interface FieldReference {
  form: Form;
  field: ListedField;
  statistic: Statistic | undefined;
  length: number | undefined;
  fail: Fail;
}

/** A line of the format: text, and the references within it. */
export type FormatLine = (string | FieldReference)[];

/** The parts that a form prints before, for and after its records. */
export type Part = 'header' | 'items' | 'trailer';

/** What each form prints. */
export type Format = Map<Form, Partial<Record<Part, FormatLine[]>>>;

const PARTS = { '.form header': 'header', '.items': 'items', '.form trailer': 'trailer' } as const;
const COMMANDS = ['.form header', '.items', '.form trailer', '.end'] as const;
const MAX_LENGTH = 65_535;

/** Whether a form is `outer` itself or is nested in it, at any depth. */
export function isWithin(form: Form | undefined, outer: Form): boolean {
  return form !== undefined && (form === outer || isWithin(form.parent, outer));
}

function parseReference(written: string, forms: Form[], fail: Fail): FieldReference {
  const words = written.slice('@f['.length, -1).match(/[^\s,]+/g) ?? [];
  const numbers = words.filter((word) => /^\d+$/.test(word)).map(Number);
  const names = words.filter((word) => !/^\d+$/.test(word));
  if (!written.endsWith(']') || numbers.length < 2 || numbers.length > 3 || names.length > 1) {
    fail('write a field as @f[form,field], @f[form,field,length] or @f[form,field statistic]');
  }
  const [formNumber, fieldNumber] = numbers;
  const length = numbers.at(2);
  const form = forms[formNumber - 1] ?? fail(`there is no form ${formNumber}: the query has ${forms.length}`);
  const field =
    form.fields[fieldNumber - 1] ??
    fail(`there is no field ${fieldNumber}: ${form.table.text} lists ${form.fields.length}`);
  if (length === 0 || (length ?? 0) > MAX_LENGTH) fail(`a length is from 1 to ${MAX_LENGTH}`);

  const name = names.at(0)?.toLowerCase() ?? 'item';
  const statistic = statisticNamed(name);
  if (!statistic && name !== 'item') fail(`unknown statistic ${quote(name)}${suggest(name, STATISTICS)}`);
  if (statistic && !field.statistics.includes(statistic)) {
    fail(`the query does not ask for this statistic; list the field as "${field.name.text} : item ${statistic}"`);
  }
  return { form, field, statistic, length, fail };
}

function parseLine(script: Script, { text, at }: ScriptLine, forms: Form[]): FormatLine {
  return text.split(/(@f\[[^\]@]*\]?)/i).map((piece, i) => {
    const start = at;
    at += piece.length;
    return i % 2 === 0 ? piece : parseReference(piece, forms, script.failAt(start));
  });
}

/** The references to a record's own values, which only exist while its form is at that record. */
function valuesIn(lines: FormatLine[]): FieldReference[] {
  return lines.flat().flatMap((piece) => (typeof piece === 'string' || piece.statistic ? [] : [piece]));
}

/** Works out the form of each section, since a section need not name it. */
class Placement {
  readonly format: Format;
  /** The forms whose header has come and whose trailer has not. */
  private readonly open: Form[] = [];

  constructor(private readonly forms: Form[]) {
    this.format = new Map(forms.map((form) => [form, {}]));
  }

  add(part: Part, section: Section<string>, lines: FormatLine[], fail: Fail): void {
    const candidates = section.argument.text === '' ? this.implied(part, lines) : this.named(part, section);
    const form =
      candidates.find((candidate) => !this.format.get(candidate)?.[part]) ??
      fail(`${candidates[0].table.text} has its ${section.command} already`);
    this.format.set(form, { ...this.format.get(form), [part]: lines });
    if (part === 'header') this.open.push(form);
    if (part === 'trailer' && this.open.includes(form)) this.open.length = this.open.indexOf(form);
  }

  private named(part: Part, { argument }: Section<string>): Form[] {
    const named = this.forms.filter((form) => foldName(form.table.text) === foldName(argument.text));
    const tables = this.forms.map((form) => form.table.text);
    if (named.length === 0)
      argument.fail(`the query has no form ${quote(argument.text)}${suggest(argument.text, tables)}`);
    // A table nested in itself has one name for two forms.
    const innermost = named.filter((form) => this.open.includes(form)).slice(-1);
    return part === 'header' ? named : [...innermost, ...named];
  }

  private implied(part: Part, lines: FormatLine[]): Form[] {
    if (part === 'header') return this.forms;
    let form = this.open.at(-1) ?? this.forms[0];
    if (part === 'trailer') return [form];
    for (const value of valuesIn(lines)) if (isWithin(value.form, form)) form = value.form;
    return this.forms.slice(this.forms.indexOf(form));
  }
}

function checkValues(form: Form, lines: FormatLine[]): void {
  const stray = valuesIn(lines).find((value) => !isWithin(form, value.form));
  const table = stray?.form.table.text;
  stray?.fail(`${table} is at no record here; move this field under ".items ${table}", or use a statistic`);
}

/** Reads the format, which starts at offset `start`, and checks its references against the query's forms. */
export function parseFormat(script: Script, start: number, forms: Form[]): Format {
  const [above, ...sections] = splitSections(script, start, COMMANDS);
  if (above.lines.length > 0 || sections.length === 0) script.fail(start, 'expected ".form header" or ".items"');
  const placement = new Placement(forms);
  let closing: FormatLine[] | undefined;
  for (const section of sections) {
    if (closing) script.fail(section.at, `${section.command} comes after .end`);
    const lines = section.lines.map((line) => parseLine(script, line, forms));
    if (section.command === '.end' || section.command === '') closing = lines;
    else placement.add(PARTS[section.command], section, lines, script.failAt(section.at));
  }
  for (const [form, parts] of placement.format) {
    // As in the DataEase manual's second example, such a header is the line that each record prints.
    if (!parts.items && valuesIn(parts.header ?? []).some((value) => value.form === form)) {
      [parts.items, parts.header] = [parts.header, []];
    }
    if (!form.parent) parts.trailer = [...(parts.trailer ?? []), ...(closing ?? [])];
    checkValues(form, Object.values(parts).flat());
  }
  return placement.format;
}
