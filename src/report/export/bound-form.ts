import { parsePattern } from '../../text/wildcard.js';
import type { Column } from '../query/column.js';
import { columnsOf, type Comparison, literalMeaning, type Operand, writtenOperand } from '../query/condition.js';
import { type Queryable, refuseField } from '../query/filters.js';
import type { Selection } from '../query/selection.js';
import type { ValueSettings } from '../query/settings.js';
import { mapLeaves } from '../syntax/logic.js';
import { afterQualifier, foldName, quote } from '../../tables/names.js';
import type { Fail, Mention } from '../syntax/script.js';
import { didYouMean } from '../../text/nearest.js';
import type { WrittenComparison } from './parse-condition.js';
import type { Form, ListedField } from './parse-query.js';

/** A `for` whose names have been found in its table, with its condition and its order. */
export class BoundForm implements Queryable {
  readonly name: string;
  readonly fields: readonly string[];
  /** Whether its condition relates it to an outer form. */
  readonly namesOuterField: boolean;

  constructor(
    readonly form: Form,
    readonly selection: Selection,
    readonly parent: BoundForm | undefined,
    private readonly settings: ValueSettings,
  ) {
    this.name = form.table.text;
    this.fields = selection.table.fields;
    for (const field of form.fields) {
      const column = this.listed(field);
      if (field.order) selection.order.push({ column, isDescending: field.order === 'descending' });
    }
    const condition = form.condition && mapLeaves(form.condition, (leaf) => this.bind(leaf));
    if (condition) selection.where(condition);
    this.namesOuterField = condition ? columnsOf(condition).some((column) => column.cursor !== selection) : false;
  }

  /** The full stop that ends a list may touch the last name, and a name may end with a dot of its own. */
  find(name: string, fail: Fail): Column | undefined {
    const { selection } = this;
    return selection.column(name, fail) ?? (name.endsWith('.') ? selection.column(name.slice(0, -1), fail) : undefined);
  }

  listed({ name }: ListedField): Column {
    return this.find(name.text, name.fail) ?? this.qualified(name) ?? this.refuse(name);
  }

  /** A name may hold spaces and commas, so a slip after a field reads as a longer name. */
  private refuse(name: Mention): never {
    const [, field = '', rest = ''] = /^(.+?)\s*(,.*|\sin\s.*)$/i.exec(name.text) ?? [];
    if (field === '' || !this.find(field, name.fail)) return refuseField(name, [this]);
    if (rest.startsWith(',')) return name.fail(`put ";" after ${field}, not a comma`);
    return name.fail(`expected "in order" or "in reverse" after ${field}, not ${quote(rest.trim())}`);
  }

  private get outerForms(): BoundForm[] {
    return this.parent ? [this.parent, ...this.parent.outerForms] : [];
  }

  private qualified({ text, fail }: Mention): Column | undefined {
    const rest = afterQualifier(text, this.name);
    return rest === undefined ? undefined : this.find(rest, fail);
  }

  /** What a name could mean, the likeliest first. A table nested in itself is the inner one left of a sign. */
  private candidates(name: Mention, isLeft: boolean): Column[] {
    const qualified = [this.qualified(name), ...this.outerForms.map((form) => form.qualified(name))];
    if (!isLeft) qualified.push(qualified.shift());
    const [own, ...outer] = [this, ...this.outerForms].map((form) => form.find(name.text, name.fail));
    // A table with no known fields accepts any name, so what it finds proves little.
    const found = this.fields.length > 0 ? [own, ...qualified, ...outer] : [...qualified, own, ...outer];
    return found.filter((column) => column !== undefined);
  }

  private bind({ field, operator, value }: WrittenComparison): Comparison {
    const column = this.candidates(field, true)[0] ?? refuseField(field, [this, ...this.outerForms]);
    return { column, operator, operand: this.operand(value, column) };
  }

  private operand(value: WrittenComparison['value'], left: Column): Operand {
    const { text, isQuoted, fail } = value;
    const { settings } = this;
    if (!isQuoted && foldName(text) === 'blank') return { kind: 'blank' };
    if (isQuoted || literalMeaning(text, settings, fail).kind !== 'text') {
      return writtenOperand(parsePattern(text), { isQuoted, settings, fail });
    }
    const candidates = this.candidates(value, false);
    const column = candidates.find((candidate) => candidate !== left) ?? candidates.at(0);
    if (column) return { kind: 'column', column };
    const known = [this, ...this.outerForms].flatMap(({ name, fields }) =>
      fields.flatMap((field) => [field, `${name} ${field}`]),
    );
    return fail(
      `there is no field ${quote(text)}${didYouMean(text, [...known, 'blank']) || '; put text in double quotes'}`,
    );
  }
}
