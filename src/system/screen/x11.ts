import { Layout, Output } from '../../native/layout.js';
import { x11 } from '../../native/platform/x11.js';
import type { Bitmap } from '../images/bitmap.js';
import type { PixelArea, ProgramWindow, ProgramWindowState, WindowSystem } from './window-system.js';
import { captureX11 } from './x11-capture.js';
import { ATTRIBUTES, X11Connection } from './x11-connection.js';

const CLIENT_SPEC = new Layout({ client: 'word', mask: 'uint' });
const [VIEWABLE, ICONIC] = [2, 3];
/** A window manager obeys a pager, where it may only flash a window that an application asks for. */
const AS_PAGER = 2;

/** The windows of an X11 display. */
export class X11Windows implements WindowSystem {
  private readonly server = new X11Connection();

  private titleOf(id: number): string {
    return this.server.text(id, '_NET_WM_NAME') || this.server.text(id, 'WM_NAME');
  }

  /** The server knows who is connected. A window's own word, _NET_WM_PID, may be from another computer. */
  private pidOf(id: number): number | undefined {
    const { display, name } = this.server;
    const [count, values] = [new Output(), new Output()];
    if (!/^(unix)?:/.test(name) || !x11.resQueryExtension(display, new Output().bytes, new Output().bytes)) return;
    x11.resQueryClientIds(display, 1, CLIENT_SPEC.create({ client: id, mask: 2 }), count.bytes, values.bytes);
    const pid = count.number > 0 ? x11.resGetClientPid(values.pointer) : 0;
    if (values.pointer) x11.resClientIdsDestroy(count.number, values.pointer);
    // If the two differ, the pid is that of a tunnel such as ssh, or is counted outside our container.
    const [claimed = pid] = this.server.numbers(id, '_NET_WM_PID');
    return pid > 1 && pid === claimed ? pid : undefined;
  }

  private isViewable(id: number): boolean {
    const attributes = this.server.attributes(id);
    return attributes !== undefined && ATTRIBUTES.number(attributes, 'mapState') === VIEWABLE;
  }

  private setStates(id: number, on: boolean, ...states: string[]): void {
    const [first, second = 0] = states.map((state) => this.server.atom(`_NET_WM_STATE_${state}`));
    this.server.send('manager', id, '_NET_WM_STATE', [Number(on), first, second, AS_PAGER]);
  }

  private areaOf(id: number): PixelArea | undefined {
    const attributes = this.server.attributes(id);
    if (!attributes) return undefined;
    const [x, y, width, height, border] = (['x', 'y', 'width', 'height', 'borderWidth'] as const).map((field) =>
      ATTRIBUTES.number(attributes, field),
    );
    return { x, y, width: width + 2 * border, height: height + 2 * border };
  }

  windows(): ProgramWindow[] {
    const { server } = this;
    const managed = server.numbers(server.root, '_NET_CLIENT_LIST_STACKING');
    // Hidden windows, and all of them where there is no window manager, are children of the root.
    const others = server.family(server.root).children.filter((id) => {
      const attributes = server.attributes(id);
      return attributes && !ATTRIBUTES.number(attributes, 'overrideRedirect');
    });
    return [...new Set([...managed.toReversed(), ...others.reverse()])]
      .map((id) => ({ id, title: this.titleOf(id) }))
      .filter(({ title }) => title !== '')
      .map(({ id, title }) => ({
        id,
        title,
        visible: managed.includes(id) || this.isViewable(id),
        pid: this.pidOf(id),
      }));
  }

  exists(id: number): boolean {
    return this.server.attributes(id) !== undefined;
  }

  show(id: number, state: ProgramWindowState): void {
    const { display } = this.server;
    if (state === 'hidden') return void x11.withdrawWindow(display, id, x11.defaultScreen(display));
    const isIconic = this.server.numbers(id, 'WM_STATE')[0] === ICONIC;
    if (state !== 'minimized' || !isIconic) x11.mapWindow(display, id);
    if (state === 'minimized') x11.iconifyWindow(display, id, x11.defaultScreen(display));
    else if (state !== 'current') this.setStates(id, state === 'maximized', 'MAXIMIZED_VERT', 'MAXIMIZED_HORZ');
  }

  focus(id: number, keepOnTop: boolean): void {
    const { display, root } = this.server;
    const REVERT_TO_PARENT = 2;
    x11.mapWindow(display, id);
    x11.raiseWindow(display, id);
    if (keepOnTop) this.setStates(id, true, 'ABOVE');
    const hasManager = this.server.numbers(root, '_NET_SUPPORTING_WM_CHECK').length > 0;
    if (hasManager) this.server.send('manager', id, '_NET_ACTIVE_WINDOW', [AS_PAGER, 0, 0]);
    else x11.setInputFocus(display, id, REVERT_TO_PARENT, 0);
  }

  place(id: number, { x, y, width, height }: PixelArea): void {
    const [left = 0, right = 0, top = 0, bottom = 0] = this.server.numbers(id, '_NET_FRAME_EXTENTS');
    const inside = (size: number): number => Math.max(1, size);
    x11.moveResizeWindow(this.server.display, id, x, y, inside(width - left - right), inside(height - top - bottom));
  }

  askToClose(id: number): boolean {
    const request = this.server.atom('WM_DELETE_WINDOW');
    if (!this.server.numbers(id, 'WM_PROTOCOLS').includes(request)) return false;
    this.server.send('window', id, 'WM_PROTOCOLS', [request, 0]);
    return true;
  }

  screenArea(): PixelArea {
    return this.areaOf(this.server.root) ?? { x: 0, y: 0, width: 0, height: 0 };
  }

  activeArea(): PixelArea | undefined {
    const focus = new Output();
    x11.getInputFocus(this.server.display, focus.bytes, new Output().bytes);
    // 0 and 1 mean no window. The frame is the ancestor just below the root.
    for (let id = focus.number; id > 1;) {
      const { parent } = this.server.family(id);
      if (parent === this.server.root) return this.areaOf(id);
      id = parent;
    }
    return undefined;
  }

  capture(area: PixelArea): Bitmap {
    return captureX11(this.server, area);
  }

  close(): void {
    this.server.close();
  }
}
