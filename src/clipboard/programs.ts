import { spawn } from 'node:child_process';
import { errorCode } from '../errors.js';
import { fileError } from '../files/file-error.js';

/** The commands of a desktop's clipboard program. A type is added to `paste` and `copy`. */
export interface Tool {
  debianPackage: string;
  textType: string;
  list: string[];
  paste: string[];
  copy: string[];
}

const XCLIP = ['xclip', '-selection', 'clipboard'];
export const X11: Tool = {
  debianPackage: 'xclip',
  textType: 'UTF8_STRING',
  list: [...XCLIP, '-out', '-target', 'TARGETS'],
  paste: [...XCLIP, '-out', '-target'],
  copy: [...XCLIP, '-in', '-target'],
};
export const WAYLAND: Tool = {
  debianPackage: 'wl-clipboard',
  textType: 'text/plain;charset=utf-8',
  list: ['wl-paste', '--list-types'],
  paste: ['wl-paste', '--no-newline', '--type'],
  copy: ['wl-copy', '--type'],
};

/** Gives a command its input, and tells whether it succeeded. Its output is ignored: a clipboard's owner keeps it open. */
export function feed([program, ...args]: readonly string[], input: Uint8Array, signal: AbortSignal): Promise<boolean> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const child = spawn(program, args, {
      stdio: ['pipe', 'ignore', 'ignore'],
      // The owner must outlive our job. PowerShell does nothing when it has no console.
      detached: process.platform !== 'win32',
      windowsHide: true,
      env: { ...process.env, ...(process.platform === 'darwin' && { LC_ALL: 'en_US.UTF-8' }) },
      signal,
    });
    child.once('exit', (code) => resolve(code === 0));
    child.on('error', (cause) =>
      reject(errorCode(cause) === 'ABORT_ERR' ? signal.reason : fileError('run', program, cause)),
    );
    // If it stops reading, its exit code says why.
    child.stdin?.on('error', () => undefined).end(input);
  });
}
