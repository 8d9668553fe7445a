export { createRemote, type RemoteClient, type RemoteOptions } from './client.js';
