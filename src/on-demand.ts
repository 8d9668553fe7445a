// What is loaded at first use by callers that cannot wait for `import()`. The build makes this one file CommonJS, whose
// `require` is synchronous and can still be followed by a bundler. It lies one folder deep, as source and once built.
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as Zip from '@zip.js/zip.js';
import type Chardet from 'chardet';
import type * as CsvParse from 'csv-parse/sync';
import type Iconv from 'iconv-lite';

export const iconvLite = (): typeof Iconv => require('iconv-lite');
export const chardet = (): typeof Chardet => require('chardet');
export const csvParse = (): typeof CsvParse => require('csv-parse/sync');
export const terminfoReader = (): unknown => require('neo-blessed/lib/tput.js');

// The build makes these three.
export const zipJs = (): typeof Zip => require('../dist/zip.cjs');
export const scanWorkerCode = (): string => require('../dist/scan-worker-code.cjs');
/** The WebAssembly module, in base64. */
export const kernelCode = (): string => require('../dist/kernel-code.cjs');

/** A package or a module of Node's, by a name that no bundler follows. */
export const unbundled = (name: string): unknown => require(name);
