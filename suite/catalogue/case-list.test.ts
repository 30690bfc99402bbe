import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { scratchFolders } from '../runner/testing/fakes';
import { readCaseLists } from './case-list';

const folder = scratchFolders()();
const file = path.join(folder, 'list.txt');

function read(contents) {
  writeFileSync(file, contents);
  return readCaseLists([file]);
}

test.each([
  ['a plain list', 'l.a.x\nl.b.*\n'],
  ['Windows', '\ufeffl.a.x\r\nl.b.*'],
  ['PowerShell', Buffer.from('\ufeffl.a.x\r\nl.b.*\r\n', 'utf16le')],
  ['comments, blanks and repeats', Buffer.from('# J\xfcrgen\n\n  l.a.x \t\nl.b.* # why\nl.a.x\n', 'latin1')],
  ["dEQP's listing", 'GROUP: l.a\nTEST: l.a.x\nTEST: l.b.*\n'],
  ["dEQP's tree", '{l{a{x},\nb{*}}}\n'],
  ['a baseline or a CSV report', 'l.a.x,Fail,0.5\n"l.b.*";Crash\n'],
])('%s', (_, contents) => expect([...read(contents).keys()]).toEqual(['l.a.x', 'l.b.*']));

test('other lists and case files are found from the list, and each name keeps its place', () => {
  mkdirSync(path.join(folder, 'more'));
  const inner = path.join(folder, 'more', 'inner.txt');
  writeFileSync(inner, '../list.txt\nmine.json\n');
  expect([...read('\nl.a.x\nmore\\inner.txt\n')]).toEqual([
    ['l.a.x', `${file}:2`],
    [path.join(folder, 'more', 'mine.json'), `${inner}:2`],
  ]);
});

test.each([
  ['{l{a}', 'a { is never closed'],
  ['{l}}', 'a } closes no group'],
  ['absent.txt', 'there is no such file'],
])('%j is refused', (contents, cause) => expect(() => read(contents)).toThrow(cause));
