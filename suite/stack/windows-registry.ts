// The manifests that installers list in the Windows registry.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { withScratchFolder } from '../common/files';

/** The names of the values that are 0, which means "enabled", in a file that `reg export` wrote. */
export function enabledManifests(exported: string): string[] {
  return [...exported.matchAll(/^"(.+)"=dword:0+\s*$/gm)].map(([, name]) => name.replace(/\\(.)/g, '$1'));
}

/** Empty on other systems. */
export function registeredLayers(): string[] {
  if (process.platform !== 'win32') return [];
  // `reg query` prints in the console's code page, which loses letters. An export is UTF-16.
  return withScratchFolder((scratch) =>
    ['HKCU', 'HKLM'].flatMap((hive) => {
      const file = path.join(scratch, `${hive}.reg`);
      const key = `${hive}\\SOFTWARE\\Khronos\\Vulkan\\ExplicitLayers`;
      const { status } = spawnSync('reg', ['export', key, file, '/y'], { stdio: 'ignore' });
      return status === 0 ? enabledManifests(readFileSync(file, 'utf16le')) : [];
    }),
  );
}
