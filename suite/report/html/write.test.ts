import { readFileSync } from 'node:fs';
import path from 'node:path';
import { scratchFolders } from '../../runner/testing/fakes';
import { embedEvidence } from './evidence';
import { sampleCase, sampleMismatch, sampleRun } from './testing/sample-run';
import { writeHtmlReport } from './write';

const scratch = scratchFolders();
let folder;
beforeEach(() => (folder = scratch()));

const failure = (name, expected, ...mismatches) => sampleCase(name, { status: 'fail', expected, mismatches });

test('the report lists unexpected results, as text, for viewers that block scripts', () => {
  const file = writeHtmlReport(sampleRun([failure('<b>.dynamic', false), sampleCase('fine')], '<i>GPU'), folder);
  expect(file).toBe(path.join(folder, 'report.html'));
  const page = readFileSync(file, 'utf8');
  expect(page).toContain('Results: 2. Unexpected: 1.');
  expect(page).toContain('fail localread.&#60;b&#62;.dynamic');
  expect(page).not.toMatch(/<[bi]>/);
});

test('the picture budget goes to unexpected failures first, and to each of them before any gets a second', () => {
  const [known, first, second, other] = ['known', 'first', 'second', 'other'].map((name) =>
    sampleMismatch(folder, name),
  );
  const cases = [failure('a', true, known), failure('b', false, first, second), failure('c', false, other)];
  const all = embedEvidence({ cases }, folder);
  const diffsOf = (...mismatches) => mismatches.map(({ files }) => files.diff);
  expect([...all.places.keys()]).toEqual(diffsOf(first, other, second, known));
  const two = embedEvidence({ cases }, folder, 2 * all.blocks[0].length);
  expect([...two.places.keys()]).toEqual(diffsOf(first, other));
});

test('no file from outside the results folder is embedded', () => {
  const outFolder = path.join(folder, 'out');
  const inside = sampleMismatch(outFolder, 'lit');
  const actual = `../${sampleMismatch(folder, 'private').files.actual}`;
  const { blocks, places } = embedEvidence(
    { cases: [failure('a', false, { ...inside, files: { ...inside.files, actual } })] },
    outFolder,
  );
  expect(blocks).toEqual([]);
  expect([...places.values()]).toEqual(['unreadable']);
});
