import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { mergeShards } from './merge';
import type { RunResults } from '../results';
import { shardOf } from '../selection';
import { readResults, writeResults } from './store';
import { fakeResult, fakeRun, scratchFolders } from '../testing/fakes';

const scratch = scratchFolders();

function shard(index: number, rest: Partial<RunResults> = {}) {
  const folder = scratch();
  const header = { shard: { index, count: 2 }, catalogue: { size: 2, digest: 'abc' } };
  writeResults(folder, fakeRun([fakeResult(`a.n${index}`, 'pass')], { ...header, ...rest }));
  return folder;
}
const withPicture = (diff: string) => ({ cases: [fakeResult('a.n2', 'fail', { mismatches: [{ files: { diff } }] })] });

test('shards differ in size by one at most, and keep neighbours together', () => {
  const isBalanced = (total: number, count: number) => {
    const sizes = Array(count).fill(0);
    for (let position = 0; position < total; position++) sizes[shardOf(position, total, count) - 1]++;
    return sizes.length === count && Math.max(...sizes) - Math.min(...sizes) <= 1;
  };
  fc.assert(fc.property(fc.nat(2000), fc.integer({ min: 1, max: 40 }), isBalanced), { seed: 1 });
  expect([0, 15, 16, 32].map((position) => shardOf(position, 1000, 2))).toEqual([1, 1, 2, 1]);
});

test('merging joins results and pictures', () => {
  const [second, out] = [shard(2, withPicture('a.n2/diff.png')), scratch()];
  mkdirSync(`${second}/a.n2`);
  writeFileSync(`${second}/a.n2/diff.png`, 'picture');
  mergeShards([second, shard(1)], out);
  const merged = readResults(out);
  expect([merged.cases.map(({ name }) => name), merged.shard, merged.seconds]).toEqual([
    ['a.n1', 'a.n2'],
    undefined,
    2,
  ]);
  expect(readFileSync(`${out}/a.n2/diff.png`, 'utf8')).toBe('picture');
});

test.each([
  ['shard 2/2 is missing', () => []],
  ['shard 1/2 is repeated', () => [shard(1), shard(2)]],
  ['number of shards: 2 against 3', () => [shard(2, { shard: { index: 2, count: 3 } })]],
  ['layer: 1.4 against 1.5', () => [shard(2, { layer: { path: 'layer', version: '1.5' } })]],
  ['differ in their driver', () => [shard(2, { device: { ...fakeRun([]).device, driverInfo: '2' } })]],
  ['differ in their cases', () => [shard(2, { catalogue: { size: 2, digest: 'xyz' } })]],
  ['checks: every check against no pixels', () => [shard(2, { checks: { pixels: false, layer: true } })]],
  ['is incomplete', () => [shard(2, { stopped: 'interrupted' })]],
  ['1 results for 2 cases', () => [shard(2, { cases: [] })]],
  ['a.n1 has more than one result', () => [shard(2, { cases: [fakeResult('a.n1', 'pass')] })]],
  ['outside that folder', () => [shard(2, withPicture('../x.png'))]],
  ['case 1 is malformed', () => [shard(2, { cases: [fakeResult('=1,2', 'pass')] })]],
  ['formatVersion 2 needs a newer localread', () => [shard(2, { formatVersion: 2 })]],
  ['holds no results.json', () => [scratch()]],
])('merging refuses: %s', (cause, others) => {
  const out = scratch();
  expect(() => mergeShards([shard(1), ...others()], out)).toThrow(cause);
  expect(() => readResults(out)).toThrow('holds no');
});
