import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, symlinkSync } from 'node:fs';
import path from 'node:path';
import { posixWord } from '../../suite/common/shell';
import { runProgram } from '../../suite/stack/setup/programs';
import { ensureAgent } from '../../suite/stack/target/agent-build';
import { ensureToolchain } from '../../suite/stack/target/cross-compilers';
import { ensureCrashingLoader, ensureWineRoot, requireGuard } from './programs';
import { LAVAPIPE_SAMPLE, startRun, verdictsOf } from './testing/runs';

// The guard keeps the mounts private, and ends Wine's services.
requireGuard();
jest.setTimeout(900_000);
const scratch = () => mkdtempSync('/run/test-');
const root = scratch();
const FOLDER = '/tmp/Größe 試験';
/** Wine's own libraries need this one, which only a script of its package would install. */
const ZLIB = '/usr/x86_64-w64-mingw32/lib';
const inRoot = (...words) => [
  ...[
    'chroot',
    root,
    '/usr/bin/env',
    'HOME=/tmp',
    'LANG=C.UTF-8',
    'WINEDEBUG=-all',
    'WINEDLLOVERRIDES=mscoree,mshtml=',
  ],
  ...[`WINEPATH=Z:${ZLIB}`, 'VK_DRIVER_FILES=/usr/share/vulkan/icd.d/lvp_icd.json', ...words],
];
/** Without a locale, Wine cannot read a name that is not ASCII. */
const BORROWED = ['/proc', '/dev', '/usr/lib/locale'];
const WINE = '/usr/lib/wine/wine64';
const targetWith = (...settings) =>
  `exec:${inRoot(...settings, WINE, `${FOLDER}/localread-agent.exe`)
    .map(posixWord)
    .join(' ')}`;

beforeAll(() => {
  // What Wine writes, and what its packages' scripts would have, stays out of the cache.
  const layers = `lowerdir=${ensureWineRoot()},upperdir=${scratch()},workdir=${scratch()}`;
  runProgram('mount', ['-t', 'overlay', '-o', layers, 'overlay', root]);
  for (const folder of [...BORROWED, FOLDER]) mkdirSync(root + folder, { recursive: true });
  for (const folder of BORROWED) runProgram('mount', ['--bind', folder, root + folder]);
  symlinkSync(`${ZLIB}/zlib1.dll`, `${root}/usr/lib/x86_64-linux-gnu/wine/x86_64-windows/zlib1.dll`);
  for (const file of [ensureAgent({ toolchain: ensureToolchain('windows') }), ensureCrashingLoader()])
    copyFileSync(file, path.join(root, FOLDER, path.basename(file)));
  // Services that an agent had started would keep its pipes open.
  for (const words of [
    inRoot('/bin/bash', '-c', 'mkdir /tmp/.wine && /usr/lib/wine/wineserver64 -p'),
    inRoot(WINE, 'wineboot'),
  ])
    expect(spawnSync(words[0], words.slice(1), { stdio: 'ignore' }).status).toBe(0);
});

test('a mingw agent gives the verdicts of a local run. Wine lists no layers', async () => {
  const [here, there] = [scratch(), scratch()];
  const sample = [...LAVAPIPE_SAMPLE, 'localread.secondary.*', '--no-layer'];
  const expected = await verdictsOf(startRun(here, [...sample, '--driver', 'lavapipe']), here);
  expect(await verdictsOf(startRun(there, [...sample, '--target', targetWith()]), there)).toEqual(expected);
});

test('an exception is named, in a loader whose path is not ASCII', async () => {
  const run = startRun(scratch(), ['--no-layer', '--target', targetWith(`LOCALREAD_LOADER=Z:${FOLDER}/crashing.dll`)]);
  expect([await run.status, run.output()]).toEqual([
    2,
    expect.stringContaining('STATUS_ACCESS_VIOLATION (0xC0000005) in vkEnumerateInstanceLayerProperties'),
  ]);
});
