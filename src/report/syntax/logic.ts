/** The comparisons. `not =` and `between` are built from these. */
export type Operator = '=' | '<' | '<=' | '>' | '>=';

/** Comparisons joined by and, or and not. */
export type Logic<Leaf> =
  { kind: 'all' | 'any'; parts: Logic<Leaf>[] } | { kind: 'not'; part: Logic<Leaf> } | { kind: 'leaf'; leaf: Leaf };

const SPELLINGS = new Map<string, [operator: Operator, isNegated: boolean]>([
  ['=', ['=', false]],
  ['<', ['<', false]],
  ['<=', ['<=', false]],
  ['>', ['>', false]],
  ['>=', ['>=', false]],
  ['<>', ['=', true]],
  ['!=', ['=', true]],
]);

/** Whether the text is a sign such as `<=` or `<>`. */
export function isSign(text: string): boolean {
  return SPELLINGS.has(text);
}

/** The comparison that a sign stands for. */
export function comparisonFor<Leaf>(sign: string, makeLeaf: (operator: Operator) => Leaf): Logic<Leaf> {
  const [operator, isNegated] = SPELLINGS.get(sign) ?? ['=', false];
  const part: Logic<Leaf> = { kind: 'leaf', leaf: makeLeaf(operator) };
  return isNegated ? { kind: 'not', part } : part;
}

/** The same logic over other leaves. */
export function mapLeaves<From, To>(logic: Logic<From>, change: (leaf: From) => To): Logic<To> {
  if (logic.kind === 'leaf') return { kind: 'leaf', leaf: change(logic.leaf) };
  if (logic.kind === 'not') return { kind: 'not', part: mapLeaves(logic.part, change) };
  return { kind: logic.kind, parts: logic.parts.map((part) => mapLeaves(part, change)) };
}

/** Every comparison in the logic. */
export function leavesOf<Leaf>(logic: Logic<Leaf>): Leaf[] {
  if (logic.kind === 'leaf') return [logic.leaf];
  return logic.kind === 'not' ? leavesOf(logic.part) : logic.parts.flatMap(leavesOf);
}

/** The parts that must each hold for the whole to hold. */
export function requirementsOf<Leaf>(logic: Logic<Leaf>): Logic<Leaf>[] {
  return logic.kind === 'all' ? logic.parts.flatMap(requirementsOf) : [logic];
}
