import { sampleCase, sampleRun } from '../testing/sample-run';
import { parseEarlierRun } from './earlier-file';
import { makeEntries } from './entries';
import { applyFilter, NO_FILTER } from './filter';

test.each([
  ['pass', 'crash', 'regressed'],
  ['skip', 'fail', 'regressed'],
  ['timeout', 'pass', 'fixed'],
  ['fail', 'skip', 'changed'],
  ['fail', 'crash', 'changed'],
  ['pass', 'skip', 'changed'],
  ['fail', 'fail', 'same'],
])('%s and then %s is %s', (before, status, change) => {
  const [entry] = makeEntries([sampleCase('a', { status })], [sampleCase('a', { status: before })]);
  expect(entry.change).toBe(change);
});

test.each([
  [{ search: 'ROTATE sub' }, ['remap.rotate.subpass']],
  [{ search: 'localread.*.dynamic' }, ['remap.rotate.dynamic', 'barrier.none.dynamic']],
  [{ search: 'dynamic*remap' }, []],
  [{ search: 'read-after-write' }, ['barrier.none.dynamic']],
  [{ search: '(' }, []],
  [{ rule: 'LOC-1' }, ['remap.rotate.dynamic', 'barrier.none.dynamic']],
  [{ status: 'skip' }, ['remap.rotate.subpass']],
])('the filter %j keeps %j', (filter, names) => {
  const entries = makeEntries([
    sampleCase('remap.rotate.dynamic'),
    sampleCase('barrier.none.dynamic', { messages: [{ id: 'SYNC-HAZARD-READ-AFTER-WRITE', text: '' }] }),
    sampleCase('remap.rotate.subpass', { status: 'skip', rules: ['LOC-10'] }),
  ]);
  const kept = applyFilter(entries, { ...NO_FILTER, ...filter });
  expect(kept.map(({ name }) => name)).toEqual(names.map((name) => `localread.${name}`));
});

test.each([
  [null, /not a results\.json/],
  [{ formatVersion: 1, cases: [] }, /which device/],
  [sampleRun([sampleCase('a', { status: 'great' })]), /a name and a status/],
  [{ ...sampleRun([]), cases: 3 }, /not a list/],
])('a picked file that is no run is refused (%#)', (contents, message) => {
  expect(() => parseEarlierRun(JSON.stringify(contents))).toThrow(message);
});
