import { formatOfText } from '../layout/format.js';
import { compileLine, type Slot } from '../layout/line.js';
import type { Action, Loop, ParsedScript, Plan, PlanContext } from '../layout/plan.js';
import { conditionOf, dealQuery } from '../query/filters.js';
import { Selection } from '../query/selection.js';
import { startTally, type Statistic } from '../query/statistics.js';
import type { Script } from '../syntax/script.js';
import { BoundForm } from './bound-form.js';
import { type FieldReference, type Format, isWithin, parseFormat, type Part } from './parse-format.js';
import { type Form, parseQuery } from './parse-query.js';
import { relateBySharedFields } from './shared-fields.js';
import { Tokens } from './tokens.js';

/** Turns the sections of a format into a loop for each form. */
class Planner {
  private readonly loops: Loop[];

  constructor(
    private readonly forms: Form[],
    private readonly bound: BoundForm[],
    private readonly context: PlanContext,
  ) {
    this.loops = bound.map(({ selection }) => ({ selection, before: [], each: [], after: [] }));
  }

  plan(format: Format): Plan {
    for (const [form, parts] of format) {
      const printing = (part: Part): Action[] => {
        const lines = (parts[part] ?? []).map((line) => {
          const pieces = line.map((piece) => (typeof piece === 'string' ? piece : this.slot(piece, form, part)));
          return compileLine(pieces, this.context.format, { isProse: false });
        });
        return lines.length === 0 ? [] : [(printer) => printer.print(lines)];
      };
      const loop = this.loopOf(form);
      const [header, items, trailer] = [printing('header'), printing('items'), printing('trailer')];
      loop.before.push(...header);
      if (items.length > 0) loop.each.push(...items, (printer) => void printer.records++);
      loop.after.push(...trailer);
      if (form.parent) this.loopOf(form.parent).each.push(loop);
    }
    return { selections: this.bound.map(({ selection }) => selection), steps: [this.loops[0]] };
  }

  private loopOf(form: Form): Loop {
    return this.loops[this.forms.indexOf(form)];
  }

  private slot(reference: FieldReference, section: Form, part: Part): Slot {
    const { form, field, statistic, length } = reference;
    const column = this.bound[this.forms.indexOf(form)].listed(field);
    const text = statistic ? this.statistic(reference, statistic, section, part) : () => column.text;
    if (length === undefined) return { text };
    const overflow = (number: string): never => {
      const what = statistic ? `the ${statistic} ${number}` : number;
      return column.fail(
        'NUMBER_TOO_WIDE',
        `${what} does not fit in ${length} columns; give it a length of ${number.length} or more`,
      );
    };
    return { text, fixed: { length, overflow } };
  }

  /** A statistic covers the records that have passed, where there are any, and else those that are about to. */
  private statistic(reference: FieldReference, statistic: Statistic, section: Form, part: Part): () => string {
    const { form, field, fail } = reference;
    const column = this.bound[this.forms.indexOf(form)].listed(field);
    let tally = startTally(column, statistic);
    const isRunning = isWithin(part === 'header' ? section.parent : section, form);
    if (isRunning || (part === 'trailer' && isWithin(form, section))) {
      this.loopOf(isRunning ? form : section).before.unshift(() => void (tally = startTally(column, statistic)));
      this.loopOf(form).each.unshift(() => tally.add());
      return () => tally.text();
    }

    let anchor = part === 'header' ? section.parent : section;
    while (anchor && !isWithin(form, anchor)) anchor = anchor.parent;
    if (!anchor)
      return fail(`the ${statistic} is not known yet in the first header; put it in .items or .form trailer`);
    const path = this.forms.filter((other) => other !== anchor && isWithin(other, anchor) && isWithin(form, other));
    const walk = (depth: number): void => {
      if (depth === path.length) return tally.add();
      const { selection } = this.loopOf(path[depth]);
      const current = selection.row;
      for (selection.row of selection.related()) walk(depth + 1);
      selection.row = current;
    };
    return () => {
      tally = startTally(column, statistic);
      walk(0);
      return tally.text();
    };
  }
}

async function planExport(forms: Form[], format: Format, context: PlanContext): Promise<Plan> {
  const bound: BoundForm[] = [];
  for (const form of forms) {
    const parent = bound.find((other) => other.form === form.parent);
    const selection = new Selection(await context.catalog.table(form.table), parent !== undefined, context);
    const boundForm = new BoundForm(form, selection, parent, context.settings);
    if (parent && !boundForm.namesOuterField) await relateBySharedFields(boundForm, parent, context);
    bound.push(boundForm);
  }
  const terms = dealQuery(context.query, bound);
  for (const form of bound) {
    for (const term of terms.get(form) ?? []) form.selection.narrow(conditionOf(term, context.settings));
  }
  return new Planner(forms, bound, context).plan(format);
}

/** Reads a query and its export format. */
export function parseExportScript(script: Script): ParsedScript {
  const tokens = new Tokens(script);
  const { forms, target } = parseQuery(tokens);
  const format = parseFormat(script, tokens.end, forms);
  return {
    target,
    format: formatOfText(script.text.slice(tokens.end)),
    plan: (context) => planExport(forms, format, context),
  };
}
