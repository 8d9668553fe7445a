export { Remote } from './remote.js';
