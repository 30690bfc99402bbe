import { copyFileSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import path from 'node:path';
import { CannotRun } from '../../common/errors';
import type { Download, Versions } from './download';
import { runProgram } from './programs';

const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';

/** apt would otherwise index the lists here, and again for the download. */
const UPDATE = ['update', '-o', 'pkgCacheFile::Generate=false'];

/** The mirror that the system's own apt uses. */
function mirrorOf(release: string): string {
  const sources = runProgram('apt-get', [...UPDATE, '--print-uris']);
  const mirrors = [...sources.matchAll(new RegExp(`^'(.+)/dists/${release}/InRelease'`, 'gm'))].map(
    (match) => match[1],
  );
  // Other vendors' repositories use Debian's release names too, but not its signing key.
  const mirror = mirrors.find((address) => /debian\.org|debian\.list$/.test(address)) ?? mirrors.at(0);
  if (!mirror) throw new CannotRun(`apt has no source for Debian ${release}`);
  return mirror;
}

function userName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user may have no name. Only root makes apt change user, so any will do.
    return 'root';
  }
}

/** Options that give apt a state of its own in `scratch`, so that it needs no root and changes nothing. */
function privateState(scratch: string, release: string, download: Required<Download>): string[] {
  const { suites, dependencies, architecture } = download;
  const at = (name: string): string => path.join(scratch, name);
  for (const folder of ['lists/partial', 'archives/partial', 'empty']) mkdirSync(at(folder), { recursive: true });
  const mirror = mirrorOf(release);
  writeFileSync(
    at('sources.list'),
    suites.map((suite) => `deb [signed-by=${KEYRING}] ${mirror} ${suite} main\n`).join(''),
  );
  if (dependencies === 'missing') copyFileSync('/var/lib/dpkg/status', at('status'));
  else writeFileSync(at('status'), '');

  // The system's hooks would act on the system's own cache.
  const hooks = ['Pre-Invoke', 'Post-Invoke', 'Post-Invoke-Success'];
  const cleared = [...hooks.map((hook) => `APT::Update::${hook}`), 'APT::Architectures'];
  writeFileSync(at('apt.conf'), cleared.map((setting) => `#clear ${setting};\n`).join(''));
  const settings = {
    'APT::Architecture': architecture,
    // The system's own foreign architectures stay out.
    'APT::Architectures::': architecture,
    'Dir::Etc::SourceList': at('sources.list'),
    'Dir::Etc::SourceParts': at('empty'),
    'Dir::Etc::Preferences': at('preferences'),
    'Dir::Etc::PreferencesParts': at('empty'),
    'Dir::State::Lists': at('lists'),
    'Dir::State::Status': at('status'),
    'Dir::State::Extended_States': at('extended_states'),
    'Dir::Cache': scratch,
    'Dir::Log': scratch,
    'Debug::NoLocking': 1,
    'APT::Sandbox::User': userName(),
    'APT::Install-Recommends': 0,
    'APT::Update::Error-Mode': 'any',
    'Acquire::Languages': 'none',
    'Acquire::Retries': 3,
  };
  return [
    '-qq',
    '-c',
    at('apt.conf'),
    ...Object.entries(settings).flatMap(([name, value]) => ['-o', `${name}=${value}`]),
  ];
}

/** `release` is that of this system. */
export function unpackWithApt(
  download: Required<Download>,
  release: string,
  target: string,
  scratch: string,
): Versions {
  const options = privateState(scratch, release, download);
  const archives = path.join(scratch, 'archives');
  const action = download.dependencies === 'none' ? ['download'] : ['install', '--download-only', '--reinstall'];
  runProgram('apt-get', [...options, ...UPDATE]);
  const suite = download.suites[download.suites.length - 1];
  runProgram('apt-get', [...options, '-t', suite, ...action, ...download.packages], { cwd: archives });

  const versions: Versions = {};
  for (const file of readdirSync(archives).filter((name) => name.endsWith('.deb'))) {
    runProgram('dpkg-deb', ['--extract', path.join(archives, file), target]);
    const [name, version] = decodeURIComponent(file).split('_');
    versions[name] = version;
  }
  return versions;
}
