import { didYouMean } from '../../text/nearest.js';
import type { Column } from '../query/column.js';
import { refuseField } from '../query/filters.js';
import { afterQualifier, foldName } from '../../tables/names.js';
import type { Mention } from '../syntax/script.js';
import { valueText } from '../../tables/value-text.js';
import type { Source } from './source.js';

/** What LiveText stands for: a field of some data, or the text of a value that the program passed. */
export type Live = { source: Source; column: Column } | string;

const MAX_DEPTH = 8;

function flatten(values: object, prefix: string, depth: number): [name: string, value: unknown][] {
  return Object.entries(values).flatMap(([key, value]): [string, unknown][] => {
    const isGroup = Object.prototype.toString.call(value) === '[object Object]';
    if (!isGroup) return [[prefix + key, value]];
    return depth < MAX_DEPTH ? flatten(value, `${prefix}${key}.`, depth + 1) : [];
  });
}

/** Looks up the names of LiveText. */
export class LiveNames {
  private readonly values: Map<string, unknown>;

  constructor(values: object) {
    this.values = new Map(flatten(values, '', 1).map(([name, value]) => [foldName(name), value]));
  }

  /** A field with no table before it is taken from the first of `sources` that has it. */
  find(name: Mention, sources: Source[]): Live {
    const { text, fail } = name;
    const folded = foldName(text);
    // The program's word on who the user is must not give way to data that a query can steer.
    if (this.values.has(folded)) return valueText(this.values.get(folded));
    const qualified = sources.map((source): [Source, string | undefined] => [
      source,
      afterQualifier(text, source.name),
    ]);
    for (const [source, field] of [...qualified, ...sources.map((source): [Source, string] => [source, text])]) {
      const column = field !== undefined && source.offers(field) ? source.find(field, fail) : undefined;
      if (column) return { source, column };
    }

    const fields = sources.flatMap((source) => source.fields.flatMap((field) => [field, `${source.name}.${field}`]));
    const isOwned = sources.some((source) => source.hides(text) || afterQualifier(text, source.name) !== undefined);
    if (isOwned) refuseField(name, sources);
    const cure = `; name a field of the data defined before it, or pass a value with --set ${text}=VALUE (values)`;
    return fail(`nothing is called ${text}${didYouMean(text, [...fields, ...this.values.keys()]) || cure}`);
  }
}
