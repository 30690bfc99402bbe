// Debian packages of any release and architecture, verified and unpacked without root.
import { createHash } from 'node:crypto';
import { existsSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../../common/errors';
import { cacheFolder, packageRoot } from '../../common/paths';
import { unpackWithApt } from './apt';
import { debianRelease, hostArchitecture } from './debian';
import type { Download, Versions } from './download';
import { ensureFolder } from './folder';
import type { MirrorRequest } from './mirror/unpack';
import { runProgram } from './programs';

export function namedMirror(): string | undefined {
  return process.env.LOCALREAD_DEBIAN_MIRROR || undefined;
}

export function canDownload(): boolean {
  return Boolean(namedMirror() ?? debianRelease());
}

function unpackWithoutApt(request: MirrorRequest): Versions {
  const output = runProgram(process.execPath, [path.join(packageRoot, 'dist/suite/stack/setup/mirror/main.js')], {
    input: JSON.stringify({ ...request, keyring: process.env.LOCALREAD_DEBIAN_KEYRING }),
    env: { NODE_USE_ENV_PROXY: '1', ...process.env },
  });
  const { versions, problem }: { versions?: Versions; problem?: string } = JSON.parse(output);
  if (!versions) throw new CannotRun(`cannot use the mirror that LOCALREAD_DEBIAN_MIRROR names: ${problem}`);
  return versions;
}

/** Newer packages install under /usr alone, and count on the links that a system has. */
function linkIntoUsr(root: string): void {
  for (const name of ['bin', 'lib', 'lib64', 'sbin']) {
    const isWanted = existsSync(path.join(root, 'usr', name)) && !existsSync(path.join(root, name));
    if (isWanted) symlinkSync(`usr/${name}`, path.join(root, name));
  }
}

/** Downloads packages, checks them against Debian's signature, and unpacks them into `target`. No script of theirs runs. */
export function unpackPackages(download: Download, target: string, scratch: string): Versions {
  const request = { architecture: hostArchitecture(), ...download };
  const [address, release] = [namedMirror(), debianRelease()];
  let versions: Versions;
  if (address) versions = unpackWithoutApt({ address, download: request, target });
  else if (release) versions = unpackWithApt(request, release, target, scratch);
  else throw new CannotRun(`cannot download ${download.packages[0]}: set LOCALREAD_DEBIAN_MIRROR to a Debian mirror.`);
  if (download.dependencies === 'all') linkIntoUsr(target);
  return versions;
}

/** A folder of the cache that holds the packages, and their versions in versions.json. */
export function ensurePackages(download: Download): string {
  const { packages, suites, dependencies, architecture = hostArchitecture() } = download;
  const system = dependencies === 'missing' && !namedMirror() ? debianRelease() : undefined;
  const digest = createHash('sha256').update(JSON.stringify([packages, suites, dependencies, system]));
  const name = [packages[0], architecture, digest.digest('hex').slice(0, 8)].join('-');
  return ensureFolder(path.resolve(cacheFolder(), 'packages', name), (draft, scratch) => {
    console.error(`Downloading ${packages.join(', ')} for ${architecture}`);
    const versions = unpackPackages(download, draft, scratch);
    writeFileSync(path.join(draft, 'versions.json'), JSON.stringify(versions, null, 2));
  });
}
