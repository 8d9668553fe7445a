/** A JSON number, `true`, `false` or `null`, as it was spelled: a double would lose digits and trailing zeros. */
export class Literal {
  constructor(readonly spelling: string) {}
}

/** An object. It is a map so that `__proto__` is an ordinary name, and names that look like numbers keep their order. */
export type Fields = Map<string, Value>;

/** Whatever a store holds. An array has holes where an index was skipped. */
export type Value = string | Literal | (Value | undefined)[] | Fields;

/** A count or a size, as a JSON number. */
export function numberValue(number: number): Literal {
  return new Literal(String(number));
}

/** An object with these fields. */
export function fieldsOf(record: Record<string, Value>): Fields {
  return new Map(Object.entries(record));
}

/** A value as compact JSON. */
export function toJson(value: Value | undefined): string {
  if (value === undefined) return 'null';
  if (typeof value === 'string') return JSON.stringify(value);
  if (value instanceof Literal) return value.spelling;
  if (Array.isArray(value)) return `[${Array.from(value, toJson).join(',')}]`;
  return `{${Array.from(value, ([name, field]) => `${JSON.stringify(name)}:${toJson(field)}`).join(',')}}`;
}

/** A value as a caller reads it: text as it is, nothing for `null` or no value, and JSON for the rest. */
export function toText(value: Value | undefined): string {
  if (typeof value === 'string') return value;
  const json = toJson(value);
  return json === 'null' ? '' : json;
}
