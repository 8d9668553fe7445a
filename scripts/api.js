// Records the built package's public types and flags in test/package/api.txt, or with --print writes them to stdout.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative, resolve } from 'node:path';
import ts from 'typescript';
import { ENTRIES } from './entries.js';

const entries = ENTRIES.map(({ specifier, types }) => ({ name: specifier, file: resolve(types) }));

const program = ts.createProgram(
  entries.map((entry) => entry.file),
  { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const original = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const fileOf = (node) => relative('dist/types', node.getSourceFile().fileName).replaceAll('\\', '/');
const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);
const isOurs = (node) => !fileOf(node).startsWith('..') && !ts.isSourceFile(node);
const isTopLevel = (node) => isOurs(node) && ts.isSourceFile(statementOf(node).parent);
const byName = (a, b) => Number(a.name > b.name) - Number(a.name < b.name);

/** A private constructor stays, because it forbids `new`. */
function isPrivate(node) {
  if (!ts.isClassElement(node) || ts.isConstructorDeclaration(node)) return false;
  return node.name?.text === '#private' || (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0;
}

/** A symbol's declarations, with no trace of the files that hold them. */
function declarationText(symbol) {
  const withoutPrivate = (node) => (isPrivate(node) ? undefined : ts.visitEachChild(node, withoutPrivate, undefined));
  return symbol.declarations
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, withoutPrivate(statementOf(node)), node.getSourceFile()))
    .join('\n')
    .replace(/^(export )?(declare )?/gm, '')
    .replace(/import\(["']\.[^)]*\)\./g, '');
}

/** Our own declarations that a symbol's declarations name. */
function mentionedBy(symbol) {
  const found = new Set();
  function visit(node) {
    const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (named && original(named).declarations?.some(isTopLevel)) found.add(original(named));
    if (!isPrivate(node)) ts.forEachChild(node, visit);
  }
  symbol.declarations.forEach(visit);
  return found;
}

function exportsOf({ file }) {
  return checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
    .map((alias) => {
      const symbol = original(alias);
      if (!symbol.declarations) throw new Error(`${file} exports ${alias.name}, which has no public declaration`);
      const isTypeOnly = symbol.flags & ts.SymbolFlags.Value && alias.declarations.some(ts.isTypeOnlyExportDeclaration);
      const lead = `export ${isTypeOnly ? '(type only) ' : ''}${alias.name === symbol.name ? '' : `(as ${alias.name}) `}`;
      return { name: alias.name, symbol, text: lead + declarationText(symbol) };
    })
    .sort(byName);
}

/** What the exports reach and nothing exports, each with the first declaration to name it. */
function unexported(exported) {
  const users = new Map(exported.map((symbol) => [symbol, undefined]));
  for (const symbol of users.keys()) {
    for (const named of mentionedBy(symbol)) if (!users.has(named)) users.set(named, symbol);
  }
  return [...users]
    .filter(([, user]) => user)
    .map(([symbol, user]) => ({ name: symbol.name, symbol, user }))
    .sort(byName);
}

function commandText(name) {
  const { command } = createRequire(import.meta.url)(resolve(`dist/command-${name}.cjs`));
  const flags = Object.entries(command.flags).map(
    ([flag, { type, choices }]) => `    --${flag}: ${choices?.join(' | ') ?? type}`,
  );
  const values = Array.isArray(command.operandValues) ? [`    ${command.operandValues.join(' | ')}`] : [];
  const usage = `mullion ${name} ${command.operands}`.trimEnd();
  return [`${usage} (${command.operandCount.join(' to ')} operands)`, ...values, ...flags.sort()].join('\n');
}

const sections = entries.map((entry) => ({ ...entry, exports: exportsOf(entry) }));
const hidden = unexported(sections.flatMap((section) => section.exports.map(({ symbol }) => symbol)));
const commands = ts.sys.readDirectory('dist', ['.cjs']).flatMap((path) => /command-(.+)\.cjs$/.exec(path)?.[1] ?? []);

const snapshot = [
  ...sections.flatMap((section) => [`## ${section.name}`, ...section.exports.map(({ text }) => text)]),
  '## Reached from the exports',
  ...hidden.map(({ symbol }) => declarationText(symbol)),
  '## The command',
  ...commands.sort().map(commandText),
].join('\n\n');

if (process.argv.includes('--print')) console.log(snapshot);
else writeFileSync('test/package/api.txt', `${snapshot}\n`);

// A constant is reached only through `typeof`, by a type that lists its values and has a name of its own.
for (const { name, symbol, user } of hidden.filter(({ symbol }) => symbol.flags & ts.SymbolFlags.Type)) {
  const file = fileOf(symbol.declarations[0]).replace('.d.ts', '.ts');
  console.error(`${name} (${file}) is named by ${user.name}, but no entry point exports it`);
}
