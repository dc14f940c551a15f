// Stands in for pako in the bundle. isomorphic-git only deflates for us, and Node's zlib does that at once.
import { deflateSync } from 'node:zlib';

/** Git's own level for loose objects. */
const BEST_SPEED = 1;

export default { deflate: (bytes: Uint8Array): Buffer => deflateSync(bytes, { level: BEST_SPEED }) };
