export { MullionError } from './errors.js';
