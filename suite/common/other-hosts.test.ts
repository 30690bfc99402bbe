import fs from 'node:fs';
import fc from 'fast-check';
import { describeExit } from './exit';
import { rename } from './rename';
import { windowsWord, windowsWords } from './shell';

afterEach(() => jest.restoreAllMocks());

test.each([
  ['a b', '"a b"'],
  ['', '""'],
  ['say "a & b"', '"say ""a & b"""'],
  ['%PATH%', '^"^%PATH^%^"'],
  ['C:\\my dir\\', '"C:\\my dir\\\\"'],
])('cmd.exe is given %j as %s', (word, quoted) => expect(windowsWord(word)).toBe(quoted));

test.each([
  ['"C:\\Program Files\\cdb.exe"  -c "g; q" ""', ['C:\\Program Files\\cdb.exe', '-c', 'g; q', '']],
  ['--log="a b" \\\\server\\share', ['--log=a b', '\\\\server\\share']],
  ['a\\"b c\\\\"d e" "f""g"', ['a"b', 'c\\d e', 'f"g']],
])('Windows splits %s', (line, words) => expect(windowsWords(line)).toEqual(words));

test('quoted words split into the same words', () => {
  const word = fc.string({ unit: fc.constantFrom(...'a \\"%&é') });
  const afterCmd = (line) => line.replace(/\^(.)/g, '$1');
  const property = fc.property(fc.array(word), (words) => {
    expect(windowsWords(afterCmd(words.map(windowsWord).join(' ')))).toEqual(words);
  });
  fc.assert(property, { seed: 1 });
});

test.each([
  [null, 'SIGSEGV', 'was killed by SIGSEGV'],
  [3, null, 'exited with status 3'],
  [3221225477, null, 'was killed by STATUS_ACCESS_VIOLATION (0xC0000005)'],
  [-1073741571, null, 'was killed by STATUS_STACK_OVERFLOW (0xC00000FD)'],
  [0xe06d7363, null, 'was killed by an exception (0xE06D7363)'],
])('status %s and signal %s: %s', (status, signal, text) => expect(describeExit(status, signal)).toBe(text));

test.each([
  ['win32', 'EPERM', true],
  ['win32', 'ENOENT', false],
  ['linux', 'EPERM', false],
])('on %s, a rename that meets %s is tried again: %s', (platform, code, isTriedAgain) => {
  const fail = () => {
    throw Object.assign(new Error(code), { code });
  };
  jest.spyOn(fs, 'renameSync').mockImplementation().mockImplementationOnce(fail).mockImplementationOnce(fail);
  const attempt = expect(() => rename('a', 'b', platform));
  (isTriedAgain ? attempt.not : attempt).toThrow(code);
});
