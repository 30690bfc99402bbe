import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { packageRoot } from '../common/paths';

/** Workers run from dist/, so Jest brings it up to date however it was started. */
export default function buildFirst(): void {
  execFileSync(process.execPath, [path.join(packageRoot, 'tools/setup/bootstrap.js'), '--build-only'], {
    stdio: 'inherit',
  });
}
