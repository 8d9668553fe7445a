import { gunzip } from '../../files/gunzip.js';
import { compression } from './compression.js';

export const open = compression('gzip', (chunks) => gunzip(chunks));
