// Does the set-up that the tests need before they start, so that no test spends its time limit on a download.
import { CannotRun } from '../../suite/common/errors';
import { hasBundle } from '../../suite/stack/setup/bundle';
import { prepareStack } from '../../suite/stack/stack';

async function setUp(): Promise<void> {
  for (const driver of hasBundle() ? ['lavapipe', 'radv-stable-dry'] : ['system']) await prepareStack({ driver });
}

setUp().catch((error: unknown) => {
  console.error(error instanceof CannotRun ? `localread: ${error.message}` : error);
  process.exitCode = 2;
});
