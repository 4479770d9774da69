// Imported first, so that the server's worker loads while the libraries of the command line and the protocol do.
import { spawnEarly } from '../lsp/spawn.ts';

if (process.argv[2] === 'lsp') spawnEarly();
