// C0, DEL, C1, the line and paragraph separators, and the overrides that reorder a terminal's line.
const CONTROLS = /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** Whether a code point must not reach a terminal as it is. */
export function isControl(code: number): boolean {
  if (code < 0xa0) return code < 0x20 || code >= 0x7f;
  return (code >= 0x2028 && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
}

/** The one-column mark that stands for a control character: its Unicode picture, such as ␛, or else �. */
export function controlMark(code: number): number {
  if (code < 0x20) return 0x2400 + code;
  return code === 0x7f ? 0x2421 : 0xfffd;
}

/** Text that is safe to print: each control character, line ends too, becomes a visible mark. */
export function markControls(text: string): string {
  return text.replace(CONTROLS, (control) => String.fromCharCode(controlMark(control.charCodeAt(0))));
}
