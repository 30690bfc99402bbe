// The child process of probe.ts.
import { loadAddon, type ExecutorAddon } from './addon';
import { answerParent } from './child';
import type { FoundDevice, Reach } from './probe';

answerParent(({ addon, loader }: Reach): FoundDevice[] =>
  JSON.parse((loadAddon(addon) as ExecutorAddon).listDevices(loader)),
);
