/** Old programs pass a field where text is wanted, and a field may hold a number. */
export function asText<Other = string>(value: Other | number | bigint): Other | string {
  return typeof value === 'number' || typeof value === 'bigint' ? String(value) : value;
}
