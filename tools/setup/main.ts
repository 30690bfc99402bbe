// Does the set-up that the tests need before they start, so that no test spends its time limit on a download.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { CannotRun } from '../../suite/common/errors';
import { currentBundle, type Bundle } from '../../suite/stack/setup/bundle';
import { prepareStack } from '../../suite/stack/stack';

async function downloadWhileBuilding(bundle: Bundle): Promise<void> {
  const built = once(fork(path.join(__dirname, 'addons-main.js')), 'exit');
  for (const part of ['chromium', 'mesa', 'drm-shim'] as const) bundle.ensurePart(part);
  await built;
}

async function setUp(): Promise<void> {
  const bundle = currentBundle();
  if (bundle) await downloadWhileBuilding(bundle);
  for (const driver of bundle ? ['lavapipe', 'radv-stable-dry'] : ['system']) await prepareStack({ driver });
}

setUp().catch((error: unknown) => {
  console.error(error instanceof CannotRun ? `localread: ${error.message}` : error);
  process.exitCode = 2;
});
