type Environment = Readonly<Record<string, string | undefined>>;

/** The clipboard of the desktop that the person sits at, or the paste buffer of tmux or GNU screen. */
export type Clipboard = 'x11' | 'wayland' | 'mac' | 'windows' | 'tmux' | 'screen';

/** The clipboards that the person at this process's terminal may have, the best first. */
export function clipboardsWithinReach(env: Environment, platform: string = process.platform): Clipboard[] {
  // Over SSH this machine's own desktop is not that person's, but a forwarded display is.
  const local = !env.SSH_CONNECTION && !env.SSH_TTY;
  const signs: [Clipboard, unknown][] = [
    ['mac', local && platform === 'darwin'],
    ['windows', local && (platform === 'win32' || env.WSL_DISTRO_NAME)],
    ['wayland', env.WAYLAND_DISPLAY],
    ['x11', env.DISPLAY && (local || !env.DISPLAY.startsWith(':'))],
    ['tmux', env.TMUX],
    ['screen', env.STY],
  ];
  return signs.filter(([, sign]) => sign).map(([clipboard]) => clipboard);
}
