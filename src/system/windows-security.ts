import { allocate, allocateCopy, release } from '../native/blocks.js';
import { IS_WINDOWS } from '../native/koffi.js';
import { Layout } from '../native/layout.js';
import { win32 } from '../native/platform/win32.js';
import { unsupported } from './choice.js';

const ATTRIBUTES = new Layout({ length: 'uint', descriptor: 'pointer', inheritHandle: 'int' });
const DESCRIPTOR_SIZE = 40;

/** The descriptor, then attributes that are not inherited, then ones that are. */
let blocks: bigint[] = [];

/** Whether this process may do what only an administrator may. */
export function isAdministrator(): boolean {
  return IS_WINDOWS ? win32.IsUserAnAdmin() !== 0 : process.geteuid?.() === 0;
}

/** The address of SECURITY_ATTRIBUTES with a null list of rights, which admits everybody. */
export function openSecurity(inheritHandle: boolean): bigint {
  if (!IS_WINDOWS) throw unsupported('a Windows security descriptor');
  if (blocks.length === 0) {
    const descriptor = allocate(DESCRIPTOR_SIZE);
    win32.InitializeSecurityDescriptor(descriptor, 1);
    win32.SetSecurityDescriptorDacl(descriptor, 1, null, 0);
    const attributes = [0, 1].map((flag) =>
      ATTRIBUTES.create({ length: ATTRIBUTES.size, descriptor, inheritHandle: flag }),
    );
    blocks = [descriptor, ...attributes.map(allocateCopy)];
  }
  return blocks[inheritHandle ? 2 : 1];
}

/** Frees what `openSecurity` allocated. */
export function releaseOpenSecurity(): void {
  for (const address of blocks.splice(0)) release(address);
}
