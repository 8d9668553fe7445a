import { type JsonNode, JsonReader } from '../../text/json.js';
import { type FilterSource, type FilterTerm, parseFilter, parseFilterTest } from '../syntax/filter.js';
import { foldName, quote, suggest } from '../../tables/names.js';
import type { Mention, Script } from '../syntax/script.js';

/** One object of a `.data` definition. */
export interface Definition {
  type: 'record' | 'list';
  tablename: Mention;
  named: Mention;
  defaults: FilterTerm[];
  fixedfilter: FilterTerm[];
  includefields: Mention[];
  excludefields: Mention[];
  stoponblank: boolean;
  skipvirtualfields: boolean;
}

const TYPES = ['record', 'list'] as const;
const MAX_DEFINITIONS = 100;

function readText(script: Script, node: JsonNode): Mention {
  if (node.kind !== 'string' && node.kind !== 'number') script.fail(node.at, 'expected text in double quotes');
  return script.mention(node.text, node.at);
}

function readSwitch(script: Script, node: JsonNode): boolean {
  const word = 'text' in node ? node.text.toLowerCase() : '';
  return word === 'true' || (word !== 'false' && script.fail(node.at, 'expected true or false'));
}

function readNames(script: Script, node: JsonNode): Mention[] {
  const names = (node.kind === 'array' ? node.items : [node]).map((item) => readText(script, item));
  return names.filter((name) => name.text.trim() !== '');
}

function filterSource(script: Script, node: JsonNode): FilterSource {
  const { text } = readText(script, node);
  // An escape shifts what follows it, and then only the start of the text is certain.
  const isVerbatim = node.end - node.at === text.length + 2;
  return { text, kind: 'script', failAt: (offset) => script.failAt(isVerbatim ? node.at + 1 + offset : node.at) };
}

function readDefaults(script: Script, node: JsonNode): FilterTerm[] {
  return (node.kind === 'array' ? node.items : [node]).map((pair) => {
    if (pair.kind !== 'array' || pair.items.length !== 2)
      script.fail(pair.at, 'write defaults as [["Field", "value"]]');
    return { field: readText(script, pair.items[0]), test: parseFilterTest(filterSource(script, pair.items[1])) };
  });
}

function readType(script: Script, node: JsonNode): Definition['type'] {
  const { text, fail } = readText(script, node);
  return TYPES.find((type) => type === foldName(text)) ?? fail(`unknown type ${quote(text)}${suggest(text, TYPES)}`);
}

const READERS: { [Key in keyof Definition]: (script: Script, node: JsonNode) => Definition[Key] } = {
  type: readType,
  tablename: readText,
  named: readText,
  defaults: readDefaults,
  fixedfilter: (script, node) => parseFilter(filterSource(script, node)),
  includefields: readNames,
  excludefields: readNames,
  stoponblank: readSwitch,
  skipvirtualfields: readSwitch,
};

function readDefinition(script: Script, node: JsonNode): Definition {
  if (node.kind !== 'object')
    script.fail(node.at, 'expected an object, such as {"type": "list", "tablename": "Order"}');
  const given = new Map<string, JsonNode>();
  for (const { key, at, value } of node.members) {
    const folded = foldName(key);
    if (!Object.hasOwn(READERS, folded))
      script.fail(at, `unknown key ${quote(key)}${suggest(key, Object.keys(READERS))}`);
    if (given.has(folded)) script.fail(at, `${key} is given twice`);
    given.set(folded, value);
  }
  const read = <Key extends keyof Definition>(key: Key): Definition[Key] | undefined => {
    const value = given.get(key);
    return value && value.kind !== 'null' ? READERS[key](script, value) : undefined;
  };
  const tablename = read('tablename') ?? script.fail(node.at, 'this definition needs a "tablename"');
  const named = read('named');
  return {
    type: read('type') ?? script.fail(node.at, 'this definition needs a "type": "record" or "list"'),
    tablename,
    named: named?.text.trim() ? named : tablename,
    defaults: read('defaults') ?? [],
    fixedfilter: read('fixedfilter') ?? [],
    includefields: read('includefields') ?? [],
    excludefields: read('excludefields') ?? [],
    stoponblank: read('stoponblank') ?? false,
    skipvirtualfields: read('skipvirtualfields') ?? false,
  };
}

/** Reads the JSON that starts at offset `start`, and tells where it ends. */
export function parseDefinitions(script: Script, start: number): { definitions: Definition[]; end: number } {
  const root = new JsonReader(script.text, start, (at, message) => script.fail(at, message)).value();
  const nodes = root.kind === 'array' ? root.items : [root];
  if (nodes.length === 0 || nodes.length > MAX_DEFINITIONS) {
    script.fail(root.at, `.data takes from 1 to ${MAX_DEFINITIONS} definitions`);
  }
  const definitions = nodes.map((node) => readDefinition(script, node));
  const names = definitions.map(({ named }) => foldName(named.text));
  const twin = definitions.find((_, i) => names.indexOf(names[i]) < i)?.named;
  twin?.fail(`two definitions are called ${twin.text}; give one another name with "named"`);
  return { definitions, end: root.end };
}
