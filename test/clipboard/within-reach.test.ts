import { expect, test } from 'vitest';
import { clipboardsWithinReach } from '../../src/clipboard/within-reach.js';
import { capabilitiesFor } from '../../src/terminal/identify.js';

const SSH = { SSH_CONNECTION: '192.0.2.1 50000 192.0.2.2 22' };

test.each([
  ['linux', {}, []],
  ['linux', { WAYLAND_DISPLAY: 'wayland-0', DISPLAY: ':0', TMUX: 'socket' }, ['wayland', 'x11', 'tmux']],
  ['linux', { WSL_DISTRO_NAME: 'Debian' }, ['windows']],
  ['linux', { ...SSH, DISPLAY: 'localhost:10.0' }, ['x11']],
  ['linux', { ...SSH, DISPLAY: ':0', STY: '1.name' }, ['screen']],
  ['darwin', {}, ['mac']],
  ['darwin', SSH, []],
  ['win32', {}, ['windows']],
])('on %s with %j, the person may have %j', (platform, env, expected) => {
  expect(clipboardsWithinReach(env, platform)).toEqual(expected);
});

test.each([
  [{ TERM: 'xterm' }, 5000, true],
  [{ TERM: 'screen', TMUX: 'socket' }, 5000, true],
  [{ TERM: 'screen' }, 100, true],
  [{ TERM: 'screen' }, 5000, false],
  [{ TERM: 'xterm', STY: '1.name' }, 100, false],
])('with %j, whether %i bytes are sent to the terminal is %s', (env, length, sent) => {
  expect(capabilitiesFor(env).copy('x'.repeat(length)) !== '').toBe(sent);
});
