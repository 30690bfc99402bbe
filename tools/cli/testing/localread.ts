import { spawnSync, type SpawnSyncReturns } from 'node:child_process';
import path from 'node:path';
import { packageRoot } from '../../../suite/common/paths';

const MAIN_IN_PACKAGE = 'dist/tools/cli/main.js';
export const MAIN = path.join(packageRoot, MAIN_IN_PACKAGE);

/** Node takes a tenth of a second to read these certificates, and after set-up nothing is downloaded. */
export const testEnvironment = (): NodeJS.ProcessEnv => ({ ...process.env, NODE_EXTRA_CA_CERTS: undefined });

/** Runs the command line of a package folder in `cwd`, as `npx localread` would. */
export function localreadOf(root: string): (cwd: string, ...args: string[]) => SpawnSyncReturns<string> {
  const main = path.join(root, MAIN_IN_PACKAGE);
  return (cwd, ...args) =>
    spawnSync(process.execPath, [main, ...args], { cwd, env: testEnvironment(), encoding: 'utf8' });
}

export const localread = localreadOf(packageRoot);

export const RUN_ON_LAVAPIPE = ['run', '--driver', 'lavapipe', '--jobs', '1'];
