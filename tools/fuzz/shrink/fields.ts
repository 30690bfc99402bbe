// Simplifications that need to know little of what a field means.
import type { CasePath } from '../../../suite/case/case-error';
import type { Case } from '../../../suite/index';

type Container = Record<string | number, unknown>;

/** These say nothing of what is drawn, or are the point of the case. */
const LABELS = [
  'name',
  'description',
  'rules',
  'golden',
  'warnings',
  'layerGaps',
  'op',
  'number',
  'tolerance',
  'invalid',
];
/** The model cannot check what is inside these, so they stay or go whole. */
const WHOLE_FIELDS = ['extraCalls', 'device', 'glsl'];
const NAMED = ['attachments', 'storage'];
/** Lists in which every entry has its place. */
const WHOLE_LISTS = [
  'size',
  'area',
  'triangle',
  'slope',
  'initialValue',
  'rect',
  'scissor',
  'value',
  'map',
  'color',
  'steps',
  'routes',
];
/** For each field, plainer values, the plainest first. */
const PLAINER: Record<string, unknown[]> = {
  format: [
    'r8g8b8a8_unorm',
    'r8g8b8a8_sint',
    'r32g32b32a32_sfloat',
    'd16_unorm',
    's8_uint',
    'd32_sfloat',
    'd32_sfloat_s8_uint',
  ],
  layers: [2],
  viewMask: [1, 2, 3],
  instances: [2],
  mipLevel: [1],
  baseLayer: [1],
  pipelines: ['libraries'],
  into: ['next_primary'],
};

function isContainer(value: unknown): value is Container {
  return typeof value === 'object' && value !== null;
}

function* fieldsOf(value: Container, path: CasePath = []): Generator<[CasePath, unknown]> {
  for (const [key, child] of Object.entries(value)) {
    // An attachment may have any name.
    const isField = !NAMED.includes(String(path.at(-1)));
    if (isField && LABELS.includes(key)) continue;
    const place = [...path, Array.isArray(value) ? Number(key) : key];
    if (!WHOLE_LISTS.includes(String(path.at(-1))) && `${place}` !== 'steps') yield [place, child];
    if (isContainer(child) && !(isField && WHOLE_FIELDS.includes(key))) yield* fieldsOf(child, place);
  }
}

/** Copies only what lies on the path, as a case may have thousands of steps. */
function withValueAt(container: Container, [key, ...rest]: CasePath, value: unknown): Container {
  const copy = (Array.isArray(container) ? [...container] : { ...container }) as Container;
  if (rest.length > 0) copy[key] = withValueAt(container[key] as Container, rest, value);
  else if (value !== undefined) copy[key] = value;
  else if (Array.isArray(copy)) copy.splice(Number(key), 1);
  else Reflect.deleteProperty(copy, key);
  return copy;
}

/** A copy with a new value at each path, or with none. */
function edited(testCase: Case, paths: CasePath[], value?: unknown): Case {
  return paths.reduce<Container>((copy, path) => withValueAt(copy, path, value), testCase) as Case;
}

function plainerThan(key: string | number, value: unknown): unknown[] {
  if (typeof key === 'number' && isContainer(value)) return [value.index ?? value.location].filter(Number.isInteger);
  const options = Object.hasOwn(PLAINER, key) ? PLAINER[key] : [];
  return options.includes(value) ? options.slice(0, options.indexOf(value)) : options;
}

/** Drops a field wherever it is, which saves steps, and is the only way for fields that must agree. */
export function* withoutKindsOfField(testCase: Case): Generator<Case> {
  const paths = [...fieldsOf(testCase)].map(([path]) => path).filter((path) => path.length === 3);
  for (const key of new Set(paths.map((path) => path[2]))) {
    const alike = paths.filter((path) => path[2] === key);
    if (alike.length > 1) yield edited(testCase, alike);
  }
}

/** Drops all of `build`, then each half, and so on. A mix has dozens of fields, of which a bug needs one or two. */
export function* withPlainerBuild(testCase: Case): Generator<Case> {
  const paths = Object.keys(testCase.build ?? {}).map((key) => ['build', key]);
  if (testCase.build) yield edited(testCase, [['build']]);
  for (let count = paths.length >> 1; count >= 1; count >>= 1) {
    for (let start = 0; start < paths.length; start += count) yield edited(testCase, paths.slice(start, start + count));
  }
}

export function* withPlainerFields(testCase: Case): Generator<Case> {
  const fields = [...fieldsOf(testCase)];
  for (const [path] of fields) yield edited(testCase, [path]);
  for (const [path, value] of fields) {
    const key = path[path.length - 1];
    const twins = fields.filter(([other, same]) => other.at(-1) === key && same === value).map(([other]) => other);
    for (const plainer of plainerThan(key, value)) {
      if (twins.length > 1) yield edited(testCase, twins, plainer);
      yield edited(testCase, [path], plainer);
    }
  }
}
