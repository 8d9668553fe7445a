export { List, type ListOptions } from './list.js';
export type { RowSelection } from './rows/marks.js';
export type { RowSource } from './rows/source.js';
export { ScrollBar, type ScrollBarOptions, type ScrollStep } from './scroll-bar.js';
