// What is loaded at first use by callers that cannot wait for `import()`. The build makes this one file CommonJS, whose
// `require` is synchronous and can still be followed by a bundler. It lies one folder deep, as source and once built.
/* eslint-disable @typescript-eslint/no-require-imports */
import type * as Zip from '@zip.js/zip.js';
import type Chardet from 'chardet';
import type * as CsvParse from 'csv-parse/sync';
import type * as Fzstd from 'fzstd';
import type Iconv from 'iconv-lite';
import type MarkdownIt from 'markdown-it';
import type * as Tar from 'modern-tar';
import type * as Numfmt from 'numfmt';
import type * as Saxen from 'saxen';
import type * as Xxhash from 'xxhash-wasm';
import type * as Xz from 'xz-decompress';

export const iconvLite = (): typeof Iconv => require('iconv-lite');
export const chardet = (): typeof Chardet => require('chardet');
export const csvParse = (): typeof CsvParse => require('csv-parse/sync');
export const terminfoReader = (): unknown => require('neo-blessed/lib/tput.js');
export const xzDecompress = (): typeof Xz => require('xz-decompress');

// The build makes the rest.
export const fzstd = (): typeof Fzstd => require('../dist/zstd.cjs');
export const xxhash = (): typeof Xxhash => require('../dist/xxhash.cjs');
export const bzip2Blocks = (): unknown => require('../dist/bzip2.cjs');
export const modernTar = (): typeof Tar => require('../dist/tar.cjs');
export const numfmt = (): typeof Numfmt => require('../dist/numfmt.cjs');
export const saxen = (): typeof Saxen => require('../dist/saxen.cjs');
export const markdownIt = (): typeof MarkdownIt => require('../dist/markdown.cjs');
export const zipJs = (): typeof Zip => require('../dist/zip.cjs');
export const scanWorkerCode = (): string => require('../dist/scan-worker-code.cjs');
/** The WebAssembly module, in base64. */
export const kernelCode = (): string => require('../dist/kernel-code.cjs');

/** A package or a module of Node's, by a name that no bundler follows. */
export const unbundled = (name: string): unknown => require(name);
