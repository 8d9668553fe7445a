// Writes the declarations that the entry points reach to dist/types, and no others.
import { cpSync, rmSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import ts from 'typescript';
import { ENTRIES } from './entries.js';

function stop(diagnostics) {
  console.error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));
  process.exit(1);
}

const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: (diagnostic) => stop([diagnostic]) };
const { fileNames, options } = ts.getParsedCommandLineOfConfigFile('tsconfig.types.json', {}, host);
const program = ts.createProgram(fileNames, options);

const reached = new Set(ENTRIES.map(({ source }) => resolve(source)));
rmSync(options.outDir, { recursive: true, force: true });
// The loop also visits what it adds to the set.
for (const source of reached) {
  const file = program.getSourceFile(source);
  if (!file) throw new Error(`a public type needs ${source}, which does not exist`);
  const { diagnostics } = program.emit(file, (path, text) => {
    ts.sys.writeFile(path, text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith('.')) reached.add(resolve(dirname(source), fileName.replace(/\.js$/, '.ts')));
    }
  });
  if (diagnostics.length > 0) stop(diagnostics);
}
// The same again where TypeScript takes them for CommonJS.
cpSync(options.outDir, 'dist/cjs/types', { recursive: true });
