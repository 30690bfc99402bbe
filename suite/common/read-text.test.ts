import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { scratchFolders } from '../runner/testing/fakes';
import { C_COMMENTS, readText } from './read-text';

const file = path.join(scratchFolders()(), 'code');

function read(bytes: string): string {
  writeFileSync(file, bytes, 'latin1');
  return readText(file, undefined, C_COMMENTS);
}

test.each([
  ['Latin-1', 'a; // J\xfcrgen\nb; /* \xa9\n\xe9*/ c;'],
  ['Shift-JIS that ends in the byte of a backslash', 'a; // \x97\\\x92\xe8\x95\\\r\nb; /* \x83\\\n*/ c;'],
])('a comment in %s leaves the code and its lines as they are', (_, bytes) => {
  const code = read(bytes)
    .replace(/\\\n/g, '')
    .replace(/ \/\/.*| \/\*.*\n.*\*\//g, '');
  expect(code).toBe('a;\nb; c;');
});

test('a backslash after ASCII still continues a line', () => {
  expect(read('// \xfc x\\\na')).toBe('// \ufffd x\\\na');
});

test.each([
  ['// \xfc\nx = "// \xfc";', ':2:9: '],
  ['// \xfc\n\0', ':2:1: '],
])('such a byte is refused anywhere else, with its place: %j', (bytes, place) => {
  expect(() => read(bytes)).toThrow(`${place}This is neither UTF-8 nor UTF-16`);
});
