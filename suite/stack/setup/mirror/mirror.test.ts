import { hash } from 'node:crypto';
import { once } from 'node:events';
import { appendFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { createCleartextMessage, generateKey, sign } from 'openpgp';
import { writeWhole } from '../../../common/files';
import { scratchFolders } from '../../../runner/testing/fakes';
import { ensurePackages } from '../packages';
import { tarOf } from '../testing/tar';
import { decompressed } from './deb';
import { collect } from './source';
import { unpackFromMirror } from './unpack';

const XZ_SAMPLE = '/Td6WFoAAAFpIt42AgAhARYAAAB0L+WjAQAJbG9jYWwgcmVhZAAAAKpcyt8AAR4K6mMSFJBCmQ0BAAAAAAFZWg==';
const scratch = scratchFolders();
let trusted, stranger, keyring, mirror, target;

beforeAll(async () => {
  const makeKey = () => generateKey({ userIDs: [{ name: 'test' }], format: 'object' });
  [trusted, stranger] = [await makeKey(), await makeKey()];
  keyring = path.join(scratch(), 'keys.asc');
  writeFileSync(keyring, trusted.publicKey.armor());
});
beforeEach(async () => {
  [mirror, target] = [scratch(), scratch()];
  await publish('stable');
});
afterEach(() => jest.restoreAllMocks());

function debOf(files) {
  const member = (name, bytes) => [
    Buffer.from(`${name.padEnd(48)}${String(bytes.length).padEnd(10)}\`\n`),
    bytes,
    Buffer.alloc(bytes.length % 2),
  ];
  const data = gzipSync(tarOf(Object.entries(files).map(([path, text]) => ({ path, text }))));
  return Buffer.concat([
    Buffer.from('!<arch>\n'),
    ...member('debian-binary', Buffer.from('odd')),
    ...member('data.tar.gz', data),
  ]);
}

const PACKAGES = {
  driver: 'Depends: absent | libone:any (>= 1),\n virtual',
  libone: 'Pre-Depends: driver',
  provider: 'Provides: other, virtual (= 2)',
  unwanted: 'Description: not virtual',
  'debian-archive-keyring': 'Section: misc',
};

async function publish(suite, { packages = PACKAGES, signers = [trusted], fields = `Codename: ${suite}` } = {}) {
  const paragraphs = Object.entries(packages).map(([name, more]) => {
    const keys = { './usr/share/keyrings/debian-archive-keyring.gpg': signers[0].publicKey.write() };
    const deb = debOf(name.endsWith('keyring') ? keys : { [`./usr/${name}`]: suite });
    const file = `pool/${suite}/${name}.deb`;
    writeWhole(path.join(mirror, file), deb);
    return `Package: ${name}\nVersion: 1~${suite}\n${more}\nFilename: ${file}\nSize: ${deb.length}\nSHA256: ${hash('sha256', deb)}\n`;
  });
  const index = gzipSync(paragraphs.join('\n'));
  writeWhole(path.join(mirror, `dists/${suite}/main/binary-arm64/Packages.gz`), index);
  const text = `${fields}\nSHA256:\n ${hash('sha256', index)} ${index.length} main/binary-arm64/Packages.gz\n`;
  const signingKeys = signers.map(({ privateKey }) => privateKey);
  const signed = await sign({ message: await createCleartextMessage({ text }), signingKeys });
  writeWhole(path.join(mirror, `dists/${suite}/InRelease`), signed);
}

const DOWNLOAD = { packages: ['driver'], suites: ['stable'], dependencies: 'all', architecture: 'arm64' };
const unpack = (download = {}, request = {}) =>
  unpackFromMirror({ address: mirror, keyring, target, download: { ...DOWNLOAD, ...download }, ...request });

function edit(file, change) {
  const at = path.join(mirror, file);
  writeFileSync(at, change(readFileSync(at, 'latin1')), 'latin1');
}

test('dependencies come too, from the last suite that has them', async () => {
  await publish('backports', { packages: { libone: 'Section: libs' }, signers: [stranger, trusted] });
  const versions = await unpack({ suites: ['stable', 'backports'] });
  expect(versions).toEqual({ driver: '1~stable', libone: '1~backports', provider: '1~stable' });
  expect(readdirSync(path.join(target, 'usr'))).toEqual(['driver', 'libone', 'provider']);
  expect(readFileSync(path.join(target, 'usr/libone'), 'utf8')).toBe('backports');
  expect(await unpack({ dependencies: 'none' })).toEqual({ driver: '1~stable' });
});

const [RELEASE, INDEX] = ['dists/stable/InRelease', 'dists/stable/main/binary-arm64/Packages.gz'];
const flipLastByte = (text) => text.slice(0, -1) + String.fromCharCode(text.charCodeAt(text.length - 1) ^ 1);

test.each([
  ['another signer', () => publish('stable', { signers: [stranger] }), /no good signature/],
  ['a changed release', () => edit(RELEASE, (text) => text.replace('SHA256:', 'A: b\n$&')), /no good signature/],
  ['an unsigned release', () => edit(RELEASE, () => '<html>'), /InRelease is not a signed file/],
  ['another suite', () => publish('stable', { fields: 'Codename: old' }), /gave old for stable/],
  [
    'an expired release',
    () => publish('stable', { fields: 'Suite: stable\nValid-Until: Sat, 01 Jan 2000 00:00:00 UTC' }),
    /expired on Sat/,
  ],
  ['a changed index', () => edit(INDEX, flipLastByte), /Packages.gz does not have the checksum/],
  ['a changed package', () => edit('pool/stable/driver.deb', flipLastByte), /driver.deb does not have the checksum/],
  ['a longer package', () => appendFileSync(path.join(mirror, 'pool/stable/driver.deb'), 'x'), /larger than/],
  ['no package', () => rmSync(path.join(mirror, 'pool/stable/driver.deb')), /cannot read .*driver.deb/],
  ['no dependency', () => publish('stable', { packages: { driver: 'Depends: a | b' } }), /no package a or b/],
])('a mirror with %s is refused, and nothing is unpacked', async (_name, spoil, message) => {
  await spoil();
  await expect(unpack()).rejects.toThrow(message);
  expect(readdirSync(target)).toEqual([]);
});

test('a mirror cannot vouch for itself with a keyring of its own', async () => {
  await expect(unpack({}, { keyring: undefined })).rejects.toThrow("holds none of Debian's keys");
});

test('over HTTP a password is sent but never shown, and a failure of the server is tried again', async () => {
  let requests = 0;
  const server = createServer(({ url, headers }, response) => {
    const file = path.join(mirror, url);
    const isKnown = headers.authorization === `Basic ${btoa('me:p@ss')}`;
    response.statusCode = requests++ === 0 ? 503 : isKnown && existsSync(file) ? 200 : 404;
    response.end(response.statusCode === 200 ? readFileSync(file) : '');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${server.address().port}`;
  try {
    const request = { address: `http://me:p%40ss@${host}/` };
    expect(await unpack({}, request)).toHaveProperty('driver');
    await expect(unpack({ suites: ['none'] }, request)).rejects.toThrow(
      `cannot read http://${host}/dists/none/InRelease: HTTP status 404`,
    );
  } finally {
    server.close().closeAllConnections();
  }
});

test('the variables name the mirror and its keys', () => {
  const variables = { XDG_CACHE_HOME: target, LOCALREAD_DEBIAN_MIRROR: mirror, LOCALREAD_DEBIAN_KEYRING: keyring };
  jest.replaceProperty(process, 'env', { ...process.env, ...variables });
  jest.spyOn(console, 'error').mockImplementation();
  expect(readdirSync(path.join(ensurePackages(DOWNLOAD), 'usr'))).toContain('libone');
  process.env.LOCALREAD_DEBIAN_MIRROR = 'debian';
  expect(() => ensurePackages({ ...DOWNLOAD, packages: ['libone'] })).toThrow(/MIRROR names: expected an http/);
});

test('xz is decompressed, up to a limit', async () => {
  const read = (limit) => collect(decompressed('data.tar.xz', Buffer.from(XZ_SAMPLE, 'base64')), limit);
  expect(String(await read(10))).toBe('local read');
  await expect(read(9)).rejects.toThrow('larger than 9 bytes');
});
