import { foldText } from '../../text/fold.js';
import type { PlanContext } from '../layout/plan.js';
import type { Column } from '../query/column.js';
import { foldName } from '../../tables/names.js';
import type { Table } from '../../tables/table.js';
import type { BoundForm } from './bound-form.js';

interface Link {
  column: Column;
  outer: Column;
}

const namesOf = (links: Link[]): string => links.map(({ column }) => column.name).join(' and ');

async function areUnique(table: Table, links: Link[], context: PlanContext): Promise<boolean> {
  table.keep?.();
  const seen = new Set<string>();
  for await (const rows of table.read(links.map(({ outer }) => outer.field))) {
    for (const { values } of rows) {
      const key = values.map(foldText).join('\0');
      if (seen.has(key)) return false;
      seen.add(key);
    }
    await context.pause(rows.length);
  }
  return true;
}

/**
 * In the DataEase manual, members and their reservations both have a TOTAL DUE. Such a field is told from a part of
 * the key by two signs: the nested form lists it, and the other shared fields are enough to tell the parents apart.
 */
async function keyAmong(links: Link[], form: BoundForm, parent: BoundForm, context: PlanContext): Promise<Link[]> {
  const listed = form.form.fields.map((field) => form.listed(field));
  const key = links.filter(({ column }) => !listed.includes(column));
  const isEnough =
    key.length > 0 && key.length < links.length && (await areUnique(parent.selection.table, key, context));
  if (!isEnough) return links;
  const others = namesOf(links.filter((link) => !key.includes(link)));
  context.warn(
    `${form.name} is related to ${parent.name} by ${namesOf(key)}, and not by ${others}; a "with" condition can say otherwise`,
  );
  return key;
}

/** Relates a nested form to its parent by the fields that both tables have. */
export async function relateBySharedFields(form: BoundForm, parent: BoundForm, context: PlanContext): Promise<void> {
  const { fail } = form.form.table;
  if (form.fields.length === 0 || parent.fields.length === 0) return;
  const outerNames = new Set(parent.fields.map(foldName));
  const links = form.fields
    .filter((name) => name !== '' && outerNames.has(foldName(name)))
    .flatMap((name) => {
      const [column, outer] = [form.find(name, fail), parent.find(name, fail)];
      return column && outer ? [{ column, outer }] : [];
    });
  if (links.length === 0) {
    const example = `for ${form.name} with ${form.fields[0]} = ${parent.name} ${parent.fields[0]}`;
    fail(`${form.name} and ${parent.name} share no field; relate them with a condition, as in "${example}"`);
  }
  const key = await keyAmong(links, form, parent, context);
  for (const { column, outer } of key) {
    form.selection.where({ kind: 'leaf', leaf: { column, operator: '=', operand: { kind: 'column', column: outer } } });
  }
  if (key.length === 1) return;
  form.selection.onNeverRelated = () =>
    context.warn(
      `no record of ${form.name} matches ${parent.name} in all of ${namesOf(key)}; name the key in a "with" condition`,
    );
}
