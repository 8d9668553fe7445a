import { systemLibrary } from '../binding.js';

const x = systemLibrary('libX11.so.6', 'libx11-6');
const resources = systemLibrary('libXRes.so.1', 'libxres1');

/** Xlib and its resource extension, by their own names less the X. */
export const x11 = {
  closeDisplay: x('int', 'XCloseDisplay', 'pointer'),
  defaultRootWindow: x('word', 'XDefaultRootWindow', 'pointer'),
  defaultScreen: x('int', 'XDefaultScreen', 'pointer'),
  destroyImage: x('int', 'XDestroyImage', 'pointer'),
  free: x('int', 'XFree', 'pointer'),
  getImage: x('pointer', 'XGetImage', 'pointer', 'word', 'int', 'int', 'uint', 'uint', 'word', 'int'),
  getInputFocus: x('int', 'XGetInputFocus', 'pointer', 'pointer', 'pointer'),
  getWindowAttributes: x('int', 'XGetWindowAttributes', 'pointer', 'word', 'pointer'),
  // prettier-ignore
  getWindowProperty: x('int', 'XGetWindowProperty', 'pointer', 'word', 'word', 'word', 'word', 'int', 'word',
    'pointer', 'pointer', 'pointer', 'pointer', 'pointer'),
  iconifyWindow: x('int', 'XIconifyWindow', 'pointer', 'word', 'int'),
  internAtom: x('word', 'XInternAtom', 'pointer', 'string', 'int'),
  mapWindow: x('int', 'XMapWindow', 'pointer', 'word'),
  moveResizeWindow: x('int', 'XMoveResizeWindow', 'pointer', 'word', 'int', 'int', 'uint', 'uint'),
  openDisplay: x('pointer', 'XOpenDisplay', 'string'),
  queryTree: x('int', 'XQueryTree', 'pointer', 'word', 'pointer', 'pointer', 'pointer', 'pointer'),
  raiseWindow: x('int', 'XRaiseWindow', 'pointer', 'word'),
  sendEvent: x('int', 'XSendEvent', 'pointer', 'word', 'int', 'word', 'pointer'),
  setErrorHandler: x('pointer', 'XSetErrorHandler', 'pointer'),
  setInputFocus: x('int', 'XSetInputFocus', 'pointer', 'word', 'int', 'word'),
  withdrawWindow: x('int', 'XWithdrawWindow', 'pointer', 'word', 'int'),
  resClientIdsDestroy: resources('void', 'XResClientIdsDestroy', 'word', 'pointer'),
  resGetClientPid: resources('int', 'XResGetClientPid', 'pointer'),
  resQueryClientIds: resources('int', 'XResQueryClientIds', 'pointer', 'word', 'pointer', 'pointer', 'pointer'),
  resQueryExtension: resources('int', 'XResQueryExtension', 'pointer', 'pointer', 'pointer'),
};
