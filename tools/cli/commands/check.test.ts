import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { LIMITS } from '../../../suite/case/limits';
import { scratchFolders } from '../../../suite/runner/testing/fakes';
import { caseTemplate, SHADER_TEMPLATE } from '../../new/templates';
import { localread } from '../testing/localread';

const scratch = scratchFolders();
const caseText = (name, shader = undefined) => caseTemplate({ name, schema: 'schema.json', shader });
const SOUND = caseText('unit.sound');

function folderWith(files) {
  const cwd = scratch();
  for (const [name, contents] of Object.entries(files)) writeFileSync(path.join(cwd, name), contents);
  return cwd;
}

test.each(['check', 'run', 'list', 'golden'])('%s gives the place of a mistake, and exits 2', (command) => {
  const cwd = folderWith({ 'bad.json': SOUND.replace('"routes"', '"ruotes"') });
  expect(localread(cwd, command, 'bad.json')).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('bad.json:9:3: "ruotes" is not a field of the case. Did you mean "routes"?'),
  });
});

test('check goes on after a bad file, and finds what only the model can', () => {
  const cwd = folderWith({
    'race.json': SOUND.replace('{ "op": "barrier" },', ''),
    'twice.json': SOUND.replace('[1, 2, 0]', '[1, 2, 1]'),
    'odd.json': SOUND.replaceAll('"a"', '"constructor"'),
  });
  const { status, stdout, stderr } = localread(cwd, 'check', 'race.json', 'twice.json', 'odd.json', './odd.json');
  expect([status, stdout]).toEqual([2, 'odd.json: ok\n./odd.json: ok\n']);
  expect(stderr).toMatch(/^race.json:23:5: .* no barrier .*\ntwice.json:21:40: Duplicate location 1\. .*\n$/);
});

test.each([
  ['a shader that does not compile', caseText('unit.own', 'own.frag')],
  [
    'a race in a case that stores no golden',
    SOUND.replace('{ "op": "barrier" },', '').replace('{', '{ "golden": "model",'),
  ],
])('golden reports %s as check does', (_, text) => {
  const cwd = folderWith({ 'bad.json': text, 'own.frag': SHADER_TEMPLATE.replace('color =', 'colour =') });
  const { stderr } = localread(cwd, 'check', 'bad.json');
  expect(stderr).toMatch(/^bad.json:\d+:\d+: /);
  for (const flags of [[], ['--update']]) {
    expect(localread(cwd, 'golden', ...flags, 'bad.json')).toMatchObject({ status: 2, stderr: `localread: ${stderr}` });
  }
});

test('check refuses two files with one name', () => {
  const { status, stderr } = localread(folderWith({ 'a.json': SOUND, 'b.json': SOUND }), 'check', 'a.json', 'b.json');
  expect([status, stderr]).toEqual([2, expect.stringContaining('b.json:4:11: Duplicate name "unit.sound": a.json')]);
});

describe('own GLSL', () => {
  const checked = (files) =>
    localread(folderWith({ 'own.json': caseText('unit.own', 'own.frag'), ...files }), 'check', 'own.json');
  const including = (lines) => SHADER_TEMPLATE.replace('\n', `\n${lines}`);

  test('may be saved as UTF-16 with CRLF', () => {
    const saved = Buffer.from(`\ufeff${SHADER_TEMPLATE.replaceAll('\n', '\r\n')}`, 'utf16le');
    expect(checked({ 'own.frag': saved }).status).toBe(0);
  });

  test.each([
    [
      `own.frag:9:3: 'colour': undeclared identifier. Did you mean "color"?`,
      { 'own.frag': SHADER_TEMPLATE.replace('color =', 'colour =') },
    ],
    ['part.glsl:2:11: ', { 'own.frag': including('#include "part.glsl"\n'), 'part.glsl': '\nfloat x = nothing;' }],
    ['There is no "own.frag"', {}],
    ['includes nest more than', { 'own.frag': including('#include "own.frag"\n') }],
    [
      `limit of ${LIMITS.glslBytes}`,
      { 'own.frag': including('#include "pad"\n'.repeat(3)), pad: ' '.repeat(LIMITS.glslBytes / 2) },
    ],
  ])('is refused with %s', (cause, files) => {
    const { status, stderr } = checked(files);
    expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
    expect(stderr).toMatch(/^own.json:27:29: /);
  });
});
