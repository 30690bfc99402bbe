// Runs unpack.ts in a process of its own, because the rest of set-up cannot wait for a promise.
import { readFileSync } from 'node:fs';
import { messageOf } from '../../../common/errors';
import { unpackFromMirror } from './unpack';

unpackFromMirror(JSON.parse(readFileSync(0, 'utf8'))).then(
  (versions) => console.log(JSON.stringify({ versions })),
  (error: unknown) => console.log(JSON.stringify({ problem: messageOf(error) })),
);
