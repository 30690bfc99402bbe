import { readFileSync } from 'node:fs';
import path from 'node:path';
import { packageRoot } from './paths';

/** Of the package, such as `0.1.0`. */
export const version: string = JSON.parse(readFileSync(path.join(packageRoot, 'package.json'), 'utf8')).version;
