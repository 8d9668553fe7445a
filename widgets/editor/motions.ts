import type { Document } from './document.js';
import { boundaryAfter, boundaryAt } from './walk.js';
import { wordAfter, wordBefore } from './words.js';

/** Gives the offset that a key leads to from the cursor. */
export type Motion = (document: Document) => number;

const left: Motion = ({ store, head }) => boundaryAt(store, Math.max(0, head - 1));
const right: Motion = ({ store, head }) => boundaryAfter(store, head);
const wordLeft: Motion = ({ store, head }) => wordBefore(store, head);
const wordRight: Motion = ({ store, head }) => wordAfter(store, head);
const lineStart: Motion = ({ store, head }) => store.lineStart(store.lineAt(head));
const lineEnd: Motion = ({ store, head }) => store.lineEnd(store.lineAt(head));
const textStart: Motion = () => 0;
const textEnd: Motion = ({ store }) => store.length;

/** Keys that move the cursor. With Shift they select. */
export const MOTIONS = new Map([
  ['left', left],
  ['right', right],
  ['ctrl+left', wordLeft],
  ['alt+left', wordLeft],
  ['alt+b', wordLeft],
  ['ctrl+right', wordRight],
  ['alt+right', wordRight],
  ['alt+f', wordRight],
  ['home', lineStart],
  ['end', lineEnd],
  ['ctrl+home', textStart],
  ['alt+<', textStart],
  ['ctrl+end', textEnd],
  ['alt+>', textEnd],
]);

/** Keys that move the cursor by rows or by pages. */
export const VERTICAL_MOTIONS = new Map([
  ['up', { direction: -1, page: false }],
  ['down', { direction: 1, page: false }],
  ['pageup', { direction: -1, page: true }],
  ['pagedown', { direction: 1, page: true }],
]);

/** Keys that erase from the cursor to somewhere. */
export const ERASURES = new Map<string, Motion>([
  ['backspace', left],
  ['shift+backspace', left],
  ['delete', right],
  ['ctrl+w', wordLeft],
  ['alt+backspace', wordLeft],
  ['ctrl+backspace', wordLeft],
  ['alt+d', wordRight],
  ['ctrl+delete', wordRight],
  ['ctrl+u', lineStart],
  ['ctrl+k', (document) => Math.max(lineEnd(document), right(document))],
]);
