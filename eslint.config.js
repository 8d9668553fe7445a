import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import importX from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const text = ['src/text', 'src/files'];
const cells = [...text, 'src/cells'];
const terminal = [...cells, 'src/clipboard', 'src/terminal'];
const desktop = [...terminal, 'src/desktop'];
const foundation = [...desktop, 'src/mask'];
const reading = [...cells, 'src/tables', 'src/reader'];
const system = [...text, 'src/clipboard', 'src/native', 'src/system'];

/** Each folder, and the folders that it may import besides itself. */
const layers = {
  'src/files': [],
  'src/text': ['src/files'],
  'src/mask': text,
  'src/cells': text,
  'src/clipboard': ['src/files'],
  'src/terminal': [...cells, 'src/clipboard'],
  'src/desktop': terminal,
  'src/testing': desktop,
  'src/hosts': desktop,
  'src/tables': text,
  'src/reader': reading,
  'src/native': text,
  'src/system': system,
  'src/report': [...system, ...reading],
  'src/remote': system,
  widgets: foundation,
  prompt: [...foundation, 'widgets'],
  browser: [...foundation, ...reading, 'widgets', 'prompt'],
  classic: [...foundation, ...reading, ...system, 'src/report', 'src/remote', 'widgets', 'prompt', 'browser'],
  cli: [...foundation, ...reading, ...system, 'src/report', 'src/remote', 'widgets', 'prompt', 'browser'],
};

const folders = [...Object.keys(layers), 'demos', 'test'];
const zones = Object.entries(layers).flatMap(([folder, allowed]) =>
  folders
    .filter((other) => other !== folder && !allowed.includes(other))
    .map((other) => ({ target: folder, from: other, message: `${folder} lies below or beside ${other}.` })),
);

/** Inside src/desktop, each group and those that it may not import. */
const desktopGroups = {
  drawing: ['widget', 'window', 'input', 'desktop.ts', 'open-desktop.ts', 'commands.ts', 'waits.ts'],
  widget: ['input'],
  window: ['input'],
};
for (const [group, above] of Object.entries(desktopGroups)) {
  const message = `src/desktop/${group} lies below this.`;
  zones.push(...above.map((other) => ({ target: `src/desktop/${group}`, from: `src/desktop/${other}`, message })));
}

export default tseslint.config(
  { ignores: ['dist', '**/node_modules', 'test/package/released'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      // Control characters are this project's subject.
      'no-control-regex': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
    },
  },
  {
    files: ['{src,widgets,prompt,browser,classic,cli,demos}/**/*.ts'],
    ignores: ['src/reader/kernel/**'],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      'import-x/no-restricted-paths': ['error', { basePath: import.meta.dirname, zones }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
      '@typescript-eslint/await-thenable': 'error',
      '@typescript-eslint/no-unnecessary-type-assertion': 'error',
    },
  },
  {
    files: ['{src,widgets,prompt,browser,classic,cli,demos}/**/*.ts'],
    ignores: ['src/native/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        { selector: 'Literal[value="koffi"]', message: 'Only src/native loads koffi.' },
      ],
    },
  },
  {
    files: ['test/**/*.test.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'Property[key.name="numRuns"]',
          message: 'Use runs(n) of test/support/seed.ts, which fuzzing scales.',
        },
      ],
    },
  },
);
