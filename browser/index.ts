export { browse, type BrowseOptions } from './browse.js';
export { Browser, type BrowserWidgetOptions } from './browser.js';
export type { Format } from '../src/reader/layout.js';
export type { BrowserOptions } from './options.js';
export type { Input as ReadInput } from '../src/reader/source/source.js';
