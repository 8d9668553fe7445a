import type { PlanContext } from '../layout/plan.js';
import type { Column } from '../query/column.js';
import { type BoundTerm, conditionOf, dealQuery, type Queryable, refuseField } from '../query/filters.js';
import { Selection } from '../query/selection.js';
import type { FilterTerm } from '../syntax/filter.js';
import { leavesOf } from '../syntax/logic.js';
import { afterQualifier } from '../../tables/names.js';
import type { Mention } from '../syntax/script.js';
import type { Definition } from './definition.js';
import type { Live, LiveNames } from './live-names.js';
import { Source } from './source.js';

type LookUp = (name: Mention) => Live;

const repeats = (source: Source): boolean => source.isList || source.selection.isNested;

/** The earlier data that the terms take values from. */
function sourcesNamedIn(terms: Pick<FilterTerm, 'test'>[], lookUp: LookUp): Source[] {
  const pieces = terms.flatMap(({ test }) => leavesOf(test)).flatMap((leaf) => leaf.pieces);
  const found = pieces.filter((piece) => typeof piece === 'object').map(lookUp);
  return found.flatMap((live) => (typeof live === 'string' ? [] : [live.source]));
}

function bindTerm({ field, test }: FilterTerm, target: Queryable): BoundTerm {
  const column =
    target.find(field.text, field.fail) ??
    target.find(afterQualifier(field.text, target.name) ?? field.text, field.fail);
  return { column: column ?? refuseField(field, [target]), test };
}

/** Whether a term allows its field one value only. */
function pins({ test }: BoundTerm): boolean {
  return (
    test.kind === 'leaf' && test.leaf.operator === '=' && test.leaf.pieces.every((piece) => typeof piece !== 'number')
  );
}

function applyFilters(source: Source, asked: BoundTerm[], lookUp: LookUp, context: PlanContext): void {
  const { definition, selection } = source;
  const fixed = definition.fixedfilter.map((term) => bindTerm(term, source.unrestricted));
  const defaults = definition.defaults.map((term) => bindTerm(term, source));
  const notPinned = (term: BoundTerm): boolean => !fixed.some((other) => other.column === term.column && pins(other));
  const terms = [...fixed, ...(asked.length > 0 ? asked : defaults).filter(notPinned)];
  if (terms.length === 0) {
    source.isAsked = false;
    const example = JSON.stringify([[source.fields[0] ?? 'ID', '*']]);
    context.warn(
      `${source.name} is empty because nothing asks for its records; give a query, or "defaults": ${example}`,
    );
  }

  const valueOf = (name: Mention): Column | string => {
    const live = lookUp(name);
    return typeof live === 'string' ? live : live.column;
  };
  for (const term of terms) {
    const condition = conditionOf(term, context.settings, valueOf);
    if (asked.includes(term)) selection.narrow(condition);
    else selection.where(condition);
    // A blank key relates nothing.
    if (condition.kind === 'leaf' && condition.leaf.operator === '=' && condition.leaf.operand.kind === 'column') {
      selection.where({ kind: 'not', part: { kind: 'leaf', leaf: { ...condition.leaf, operand: { kind: 'blank' } } } });
    }
  }
  for (const needed of new Set(sourcesNamedIn(terms, lookUp))) source.needs.push(needed);
}

/** Opens the table of each definition, and narrows it by its fixedfilter and the query or its defaults. */
export async function bindSources(
  definitions: Definition[],
  names: LiveNames,
  context: PlanContext,
): Promise<Source[]> {
  const sources: Source[] = [];
  const lookUps: LookUp[] = [];
  for (const definition of definitions) {
    const earlier = sources.toReversed();
    const lookUp: LookUp = (name) => names.find(name, earlier);
    const named = sourcesNamedIn([...definition.fixedfilter, ...definition.defaults], lookUp);
    const parents = earlier.filter((source) => named.includes(source));
    const selection = new Selection(await context.catalog.table(definition.tablename), parents.some(repeats), context);
    const source = new Source(definition, selection, parents.find(repeats) ?? parents[0]);
    // Data that is found again for each record of a list can only stop what is found with it.
    const stops = (other: Source): boolean =>
      other.definition.stoponblank &&
      (!other.selection.isNested || source.line.some((outer) => outer === other.parent));
    source.needs.push(...earlier.filter(stops));
    sources.push(source);
    lookUps.push(lookUp);
  }
  const asked = dealQuery(context.query, sources);
  sources.forEach((source, i) => applyFilters(source, asked.get(source) ?? [], lookUps[i], context));
  return sources;
}
