// Does the work of apt and dpkg on a system that has neither.
import { extract } from 'tar';
import type { Download, Versions } from '../download';
import { tarOfPackage } from './deb';
import { debianKeys, keysInFile } from './keys';
import { Mirror } from './source';
import { Suite, type Package } from './suite';

export interface MirrorRequest {
  address: string;
  /** A file of keys to trust in place of Debian's. */
  keyring?: string;
  download: Required<Download>;
  target: string;
}

/** Versions are not compared: Debian keeps the packages of a suite, and of its backports, in step. */
function choosePackages(suites: Suite[], { packages, dependencies }: Download): Package[] {
  const first = (look: (suite: Suite) => Package | undefined): Package | undefined => suites.map(look).find(Boolean);
  const chosen: Package[] = [];
  const isMet = (name: string): boolean => chosen.some((other) => [other.name, ...other.provides].includes(name));
  const wanted = packages.map((name) => [name]);
  for (const alternatives of wanted) {
    // Of what Debian would bring, another system is sure to have only a C library.
    if (alternatives.some(isMet) || (dependencies === 'missing' && alternatives.includes('libc6'))) continue;
    const found =
      alternatives.map((name) => first((suite) => suite.package(name))).find(Boolean) ??
      alternatives.map((name) => first((suite) => suite.provider(name))).find(Boolean);
    if (!found) throw new Error(`it has no package ${alternatives.join(' or ')}`);
    chosen.push(found);
    if (dependencies !== 'none') wanted.push(...found.depends);
  }
  return chosen;
}

export async function unpackFromMirror({ address, keyring, download, target }: MirrorRequest): Promise<Versions> {
  const mirror = new Mirror(address);
  const suites: Suite[] = [];
  for (const name of download.suites) suites.push(await Suite.read(mirror, name, download.architecture));
  const keys = await (keyring ? keysInFile(keyring) : debianKeys(mirror, suites[0]));
  for (const suite of suites) await suite.check(keys);

  const chosen = choosePackages(suites.toReversed(), download);
  for (const listed of chosen) {
    const files = extract({ cwd: target, sync: true, preserveOwner: false });
    const problems: string[] = [];
    // It skips a link that leads out of the folder, which nothing here needs. A failed write has the system's code.
    files.on('warn', (_code, message, { syscall }) => syscall && problems.push(message));
    for await (const piece of tarOfPackage(await mirror.readListed(listed))) files.write(Buffer.from(piece));
    files.end();
    if (problems.length > 0) throw new Error(`cannot unpack ${listed.name}: ${problems[0]}`);
  }
  return Object.fromEntries(chosen.map(({ name, version }) => [name, version]));
}
