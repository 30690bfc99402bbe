import { hash } from 'node:crypto';
import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { CannotRun } from '../../common/errors';
import { filesUnder, writeWhole } from '../../common/files';
import { scratchFolders } from '../../runner/testing/fakes';
import { readArchive } from './archive';
import { Bundle, currentBundle } from './bundle';
import { processorName } from './debian';
import { ensureNativeBuild, readyAddonsPath } from './native-build';
import { tarOf } from './testing/tar';
import { BASIC_PARTS, exportStack, importStack } from './transfer';

const scratch = scratchFolders();
let archive, cache;

function moveToNewMachine() {
  cache = scratch();
  jest.replaceProperty(process, 'env', { ...process.env, XDG_CACHE_HOME: cache, LOCALREAD_WERROR: '' });
}
beforeEach(() => {
  archive = path.join(scratch(), 'stack.tgz');
  moveToNewMachine();
});
afterEach(() => jest.restoreAllMocks());

const listed = (text) => ({ size: text.length, sha256: hash('sha256', text) });
const PARTS = BASIC_PARTS.map((part) => ({ path: `${part}/versions.json`, text: '{}' }));

function write(entries, { files = {}, ...listing } = {}) {
  const all = { ...Object.fromEntries(PARTS.map((entry) => [entry.path, listed(entry.text)])), ...files };
  const text = JSON.stringify({ formatVersion: 1, processor: processorName(), files: all, ...listing });
  writeFileSync(archive, gzipSync(tarOf([{ path: 'localread-stack.json', text }, ...entries])));
}

const contentsOf = (folder) =>
  Object.fromEntries(filesUnder(folder).map((file) => [file, readFileSync(path.join(folder, file), 'hex')]));

test('an export comes back whole, and is then the stack in use, addons included', () => {
  const { folder } = new Bundle('imported');
  for (const { path: file, text } of PARTS) writeWhole(path.join(folder, file), text);
  const program = `mesa/${'long/'.repeat(60)}libstdc++.so.6`;
  writeWhole(path.join(folder, program), Buffer.alloc(300_000, 'abc'));
  chmodSync(path.join(folder, program), 0o755);
  writeWhole(path.join(folder, 'mesa/empty'), '');
  writeWhole(path.join(folder, readyAddonsPath(), 'notes'), '');
  exportStack(archive, []);

  moveToNewMachine();
  const imported = importStack(archive);
  expect(currentBundle()).toEqual(imported);
  expect(contentsOf(imported.folder)).toEqual(contentsOf(folder));
  expect(statSync(path.join(imported.folder, program)).mode & 0o100).toBeTruthy();
  expect(ensureNativeBuild()).toBe(path.join(imported.folder, readyAddonsPath()));
});

test('addons that do not load on this system are left out', () => {
  const addon = { path: 'addons/0/executor.node', text: 'not a library' };
  write([...PARTS, addon], { files: { [addon.path]: listed(addon.text) } });
  expect(readdirSync(importStack(archive).folder)).toEqual(BASIC_PARTS.toSorted());
});

const withFile = (entry, listing = listed(entry.text ?? '')) =>
  write([...PARTS, entry], { files: { [entry.path]: listing } });

test.each([
  ['no archive', () => (archive += '.absent'), /no archive/],
  ['an empty file', () => writeFileSync(archive, ''), /damaged/],
  ['a text file', () => writeFileSync(archive, 'text'.repeat(500)), /damaged/],
  ['another tar file', () => writeFileSync(archive, tarOf(PARTS)), /begins with "headers/],
  ['a newer format', () => write(PARTS, { formatVersion: 2 }), /format that this release does not know/],
  ['another processor', () => write(PARTS, { processor: 'vax' }), /is for "vax", and this machine is/],
  ['a path that climbs', () => withFile({ path: '../../../../escaped' }), /not allowed/],
  ['an absolute path', () => withFile({ path: '/escaped' }), /not allowed/],
  ['a symbolic link', () => withFile({ path: 'link', type: 'SymbolicLink', linkpath: '..' }), /not a plain file/],
  ['a hard link', () => withFile({ path: 'link', type: 'Link', linkpath: PARTS[0].path }), /not a plain file/],
  ['a pipe', () => withFile({ path: 'pipe', type: 'FIFO' }), /not a plain file/],
  ['an unlisted file', () => write([...PARTS, { path: '../escaped' }]), /does not list/],
  ['a file twice', () => write([...PARTS, PARTS[0]]), /twice/],
  ['a missing file', () => write(PARTS.slice(1)), /lacks headers\/versions.json/],
  ['a changed file', () => withFile({ path: 'a', text: 'new' }, listed('old')), /checksum/],
  ['a longer file', () => withFile({ path: 'a', text: 'longer' }, listed('old')), /size/],
  ['a huge listing', () => withFile({ path: 'a' }, { size: 2 ** 40 }), /would unpack to/],
  [
    'a missing part',
    () => write(PARTS.slice(1), { files: { [PARTS[0].path]: undefined } }),
    /lacks the part "headers"/,
  ],
])('%s is refused, and the earlier import stays', (_name, spoil, message) => {
  write(PARTS);
  importStack(archive);
  const before = contentsOf(cache);
  spoil();
  expect(() => importStack(archive)).toThrow(CannotRun);
  expect(() => importStack(archive)).toThrow(message);
  expect(contentsOf(cache)).toEqual(before);
});

test('a file never keeps the right to change its user', () => {
  withFile({ path: 'program', mode: 0o6777 });
  expect(statSync(path.join(importStack(archive).folder, 'program')).mode & 0o6022).toBe(0);
});

test('an archive that is cut or has a changed bit is refused, or gives the same files', () => {
  write(PARTS);
  const sound = readFileSync(archive);
  const expected = contentsOf(importStack(archive).folder);
  const property = fc.property(fc.nat(sound.length - 1), fc.nat(8), (at, bit) => {
    writeFileSync(archive, bit === 8 ? sound.subarray(0, at) : sound.with(at, sound[at] ^ (1 << bit)));
    const folder = scratch();
    try {
      readArchive(archive, folder, processorName());
    } catch (error) {
      return expect(error).toBeInstanceOf(CannotRun);
    }
    expect(contentsOf(folder)).toEqual(expected);
  });
  fc.assert(property, { seed: 1, numRuns: 100 });
});
