// A contributor's journey, from `new` to a passing run.
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { loadCaseFile } from '../../../suite/catalogue/case-file';
import { scratchFolders } from '../../../suite/runner/testing/fakes';
import { emptyCheckout } from '../testing/checkout';
import { localread, localreadOf, RUN_ON_LAVAPIPE } from '../testing/localread';

const scratch = scratchFolders();
const refusal = (cause) => ({ status: 2, stderr: expect.stringContaining(cause) });

describe('in a checkout', () => {
  const root = emptyCheckout(scratch());
  const inCheckout = (...args) => localreadOf(root)(root, ...args);
  const fileOf = (name) => path.join(root, name);
  afterEach(() => ['cases/remap', 'golden'].forEach((name) => rmSync(fileOf(name), { recursive: true, force: true })));

  test('a new case joins the suite, is refused without a golden, and passes on both drivers with one', () => {
    expect(inCheckout('new', 'localread.remap.mine').stdout).toContain('golden --update cases/remap/mine.json');
    const { $schema } = loadCaseFile(fileOf('cases/remap/mine.json'));
    expect(existsSync(path.join(root, 'cases/remap', $schema))).toBe(true);
    expect(inCheckout('list').stdout).toBe('localread.remap.mine.dynamic\nlocalread.remap.mine.subpass\n');
    expect(inCheckout(...RUN_ON_LAVAPIPE)).toMatchObject({ status: 2, stderr: expect.stringContaining('is missing') });

    expect(inCheckout('golden', '--update').stdout).toContain(path.join('golden', 'remap', 'mine.png'));
    expect(inCheckout(...RUN_ON_LAVAPIPE).status).toBe(0);
    expect(inCheckout('run', '--driver', 'swiftshader', '--jobs', '1').status).toBe(0);
  });

  test('a copy that keeps its name is refused, though only the copy is named', () => {
    inCheckout('new', 'remap.mine');
    copyFileSync(fileOf('cases/remap/mine.json'), fileOf('cases/remap/twin.json'));
    expect(inCheckout('check', 'cases/remap/twin.json')).toMatchObject(refusal('twin.json:4:11: Duplicate name'));
    rmSync(fileOf('cases/remap/mine.json'));
    expect(inCheckout('new', 'remap.mine')).toMatchObject(refusal('has a case named remap.mine already'));
  });

  test('a case in the folder of another family is refused', () => {
    mkdirSync(fileOf('cases/remap'));
    inCheckout('new', 'barrier.mine', '--out', 'cases/remap');
    expect(inCheckout('list')).toMatchObject(
      refusal('4:11: The name does not suit the folder. Start it with "remap."'),
    );
  });
});

test('outside the suite, a case runs at once, and nothing is overwritten', () => {
  const cwd = scratch();
  expect(localread(cwd, 'new', 'mine', '--out', 'mes cas').stdout).toContain("run 'mes cas/mine.json'");
  expect(localread(cwd, ...RUN_ON_LAVAPIPE, 'mes cas/mine.json').status).toBe(0);

  writeFileSync(path.join(cwd, 'mes cas/other.frag'), 'precious');
  expect(localread(cwd, 'new', 'mine', '--out', 'mes cas')).toMatchObject(refusal('mine.json exists already'));
  expect(localread(cwd, 'new', 'other', '--glsl', '--out', 'mes cas')).toMatchObject(refusal('other.frag exists'));
  expect(readdirSync(path.join(cwd, 'mes cas'))).toEqual(['mine.json', 'other.frag']);
  expect(readFileSync(path.join(cwd, 'mes cas/other.frag'), 'utf8')).toBe('precious');
});

test('outside the suite, a case with its own GLSL gets a golden beside it', () => {
  const cwd = scratch();
  localread(cwd, 'new', 'own', '--glsl', '--out', '.');
  expect(localread(cwd, 'golden', '--update', 'own.json').status).toBe(0);
  expect(readdirSync(cwd)).toContain('own.png');
  expect(localread(cwd, ...RUN_ON_LAVAPIPE, 'own.json').status).toBe(0);
});

test.each(['../escape', 'My Case', 'remap..mine', 'support.mine', 'x'.repeat(200)])('bad name %#', (name) => {
  const cwd = scratch();
  expect(localread(cwd, 'new', name, '--out', 'cases').status).toBe(2);
  expect(readdirSync(cwd)).toEqual([]);
});
