// Finds the examples in a Markdown page, and checks them against the built package.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { checkArguments, mullionCommands } from '../support/command-lines.js';
import { ROOT } from '../support/programs.js';

export const FENCE = /^( *)(`{3,})(\w*).*\n([^]*?)^\1\2$/gm;

export const readPage = (name) => ({ name, text: readFileSync(join(ROOT, name), 'utf8').replaceAll('\r', '') });

/** The page's code in these languages. `line` is that of the opening fence. */
export function blocks({ name, text }, languages) {
  return [...text.matchAll(FENCE)]
    .map(({ 3: language, 4: code, index }) => ({ name, language, code, line: text.slice(0, index).split('\n').length }))
    .filter(({ language }) => languages.includes(language));
}

/** Each block is a module inside the package, so that importing it by name finds the built types. So are `files`. */
export function typeErrors(pages, files = []) {
  const modules = new Map(
    pages
      .flatMap((page) => blocks(page, ['ts', 'tsx', 'typescript']))
      .map((block) => [join(ROOT, `${block.name}.${block.line}.${block.language === 'tsx' ? 'tsx' : 'ts'}`), block]),
  );
  const { options } = ts.convertCompilerOptionsFromJson(
    {
      strict: true,
      module: 'nodenext',
      target: 'es2023',
      lib: ['es2023'],
      types: ['node'],
      jsx: 'react-jsx',
      skipLibCheck: true,
    },
    ROOT,
  );
  const host = ts.createCompilerHost(options);
  host.getCurrentDirectory = () => ROOT;
  host.readFile = (path) => modules.get(path)?.code ?? ts.sys.readFile(path);
  return ts.getPreEmitDiagnostics(ts.createProgram([...modules.keys(), ...files], options, host)).map((error) => {
    const block = modules.get(error.file?.fileName);
    const place =
      block && `${block.name}:${block.line + 1 + error.file.getLineAndCharacterOfPosition(error.start).line}`;
    return `${place ?? error.file?.fileName}: ${ts.flattenDiagnosticMessageText(error.messageText, ' ')}`;
  });
}

export function usageErrors(page) {
  const commands = blocks(page, ['sh', 'bash', 'shell']).flatMap(({ code }) => mullionCommands(code));
  return commands.flatMap((words) => {
    try {
      checkArguments(words);
      return [];
    } catch (error) {
      return `mullion ${words[0]}: ${error.message}`;
    }
  });
}
