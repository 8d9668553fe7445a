import { join } from 'node:path';

/** The path of a file in dist/, where the command's own bundles are. */
export const builtFile = (name: string): string => join(__filename, '../../dist', name);
