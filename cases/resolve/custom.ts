// VK_EXT_custom_resolve. No bundled driver has it, so they draw only the few cases that take the sampled route.
import type { AttachmentSpec, Build, Case, Slot, Step } from '../../suite/case/case';
import { formatNamed } from '../../suite/formats/format';
import { COLOR_FORMATS } from '../../suite/formats/names';
import {
  alike,
  BARRIER,
  draw,
  EVERY_ROUTE,
  inputs,
  locations,
  pass,
  SMALL,
  WITH_SUBPASSES,
  type Fields,
} from '../support/steps';
import { crossed, full, partialMaps, quick, spelt, upTo, used } from '../support/sweeps';
import { ABC, BACKWARD, EVERY_ORDER, FORWARD, IDENTITY, REMAP, UNORM, writeAll } from '../support/trio';

const COMMON = { rules: ['MS-6'], routes: WITH_SUBPASSES, golden: 'model', size: SMALL };
const TO_XYZ = { a: 'x', b: 'y', c: 'z' };

function trioOf(source: AttachmentSpec = {}, target: AttachmentSpec = {}): Case['attachments'] {
  return { ...alike(ABC, { samples: 4, check: false, ...source }), ...alike(Object.values(TO_XYZ), target) };
}

/** Gives every sample of the three attachments a value of its own. */
const fill = (map: number[] = FORWARD): Step[] => [locations(map), writeAll(map, { perSample: true }), BARRIER];
const resolve = (fields: Fields<'draw'>): Step => draw({ resolves: true, ...fields });

function trioSteps(begin?: Fields<'begin'>): Step[] {
  const all = resolve({ reads: BACKWARD, writes: FORWARD });
  return pass({ color: ABC, customResolve: TO_XYZ, ...begin }, ...fill(), inputs(BACKWARD), all);
}

function underMaps(outputs: Slot[], indices: Slot[]): Case {
  return {
    ...COMMON,
    name: `locations_${spelt(outputs)}.inputs_${spelt(indices)}`,
    description: 'Under these maps, a resolve reads every sample of the attachments and writes their resolve targets.',
    attachments: trioOf(),
    steps: pass(
      { color: ABC, customResolve: TO_XYZ },
      ...fill(),
      locations(outputs),
      inputs(indices),
      resolve({ reads: used(indices), writes: used(outputs) }),
    ),
  };
}

export const maps = quick('resolve.maps', function* (): Generator<Case> {
  for (const [place, order] of EVERY_ORDER.entries()) yield underMaps(order, EVERY_ORDER[(place * 5) % 6]);
  yield { ...underMaps([1, 'unused', 0], ['unused', 0, 1]), routes: EVERY_ROUTE };
  yield {
    ...COMMON,
    name: 'changed_while_resolving',
    description: 'Both maps change between two draws that each resolve half of the pixels.',
    routes: ['dynamic', 'sampled'],
    attachments: trioOf(),
    steps: pass(
      { color: ABC, customResolve: TO_XYZ },
      ...fill(),
      resolve({ reads: IDENTITY, writes: FORWARD, scissor: [0, 0, 3, 5] }),
      BARRIER,
      locations(BACKWARD),
      inputs(FORWARD),
      resolve({ reads: FORWARD, writes: BACKWARD, scissor: [3, 0, 4, 5] }),
    ),
  };
  yield {
    ...COMMON,
    name: 'one_target',
    description: 'Only the last attachment has a resolve target. The others are read, and keep their samples.',
    attachments: { ...alike(ABC, { samples: 4 }), z: {} },
    steps: pass(
      { color: ABC, customResolve: { c: 'z' } },
      ...fill(),
      inputs(BACKWARD),
      resolve({ reads: BACKWARD, writes: [0] }),
    ),
  };
});

export const everyMap = full('resolve.every_map', function* (): Generator<Case> {
  const some = [...partialMaps(3)].filter((map) => used(map).length > 0);
  for (const { outputs, indices } of crossed({ outputs: some, indices: some }))
    yield { ...underMaps(outputs, indices), routes: ['dynamic'] };
});

function between(from: string, to: string): Case {
  return {
    ...COMMON,
    name: `${from}.to.${to}`,
    description: 'A resolve reads the samples in one format, and writes its target in the other.',
    attachments: { a: { format: from, samples: 4, check: false }, b: { samples: 4, check: false }, x: { format: to } },
    steps: pass(
      { color: ['a', 'b'], customResolve: { a: 'x' } },
      locations([1, 0]),
      inputs([1, 0]),
      draw({ writes: [0, 1], perSample: true }),
      BARRIER,
      resolve({ reads: [1, 0], writes: [1] }),
    ),
  };
}

export const formats = quick('resolve.format', () =>
  [
    ['r8g8b8a8_unorm', 'r8g8b8a8_unorm'],
    ['r8g8b8a8_unorm', 'b8g8r8a8_srgb'],
    ['r16g16b16a16_sfloat', 'a2b10g10r10_unorm_pack32'],
    ['r5g6b5_unorm_pack16', 'r32g32b32a32_sfloat'],
    ['r32_uint', 'r8_unorm'],
    ['r8_unorm', 'r16g16_sint'],
  ].map(([from, to], place) => ({ ...between(from, to), routes: place === 2 ? EVERY_ROUTE : WITH_SUBPASSES })),
);

export const everyFormat = full('resolve.every_format', function* (): Generator<Case> {
  for (const format of COLOR_FORMATS.filter((name) => name !== UNORM.format)) {
    for (const testCase of [between(format, format), between(format, UNORM.format), between(UNORM.format, format)])
      yield { ...testCase, routes: EVERY_ROUTE };
  }
});

export const aspects = quick('resolve.aspects', function* (): Generator<Case> {
  for (const [from, to] of [
    ['d32_sfloat', 'd32_sfloat'],
    ['d16_unorm', 'd32_sfloat'],
    ['s8_uint', 's8_uint'],
    ['d32_sfloat_s8_uint', 'd32_sfloat_s8_uint'],
    ['d32_sfloat_s8_uint', 'd24_unorm_s8_uint'],
  ]) {
    const names = formatNamed(from).aspects.map(({ aspect }) => aspect);
    const tests = Object.fromEntries(names.map((aspect) => [aspect, {}]));
    yield {
      ...COMMON,
      name: `${from}.to.${to}`,
      routes: from === to && names.length === 2 ? EVERY_ROUTE : WITH_SUBPASSES,
      description: 'A resolve reads every sample of depth and stencil, and writes the same aspects of its target.',
      attachments: {
        a: { samples: 4, check: false },
        z: { format: from, samples: 4, check: false },
        x: {},
        resolved: { format: to },
      },
      steps: pass(
        { color: ['a'], depthStencil: 'z', customResolve: { a: 'x', z: 'resolved' } },
        inputs([2], { depth: 0, stencil: 1 }),
        draw({ ...tests, writes: [0], perSample: true, discard: true }),
        BARRIER,
        resolve({ ...tests, reads: [2, ...names.map((aspect) => (aspect === 'depth' ? 0 : 1))], writes: [0] }),
      ),
    };
  }
});

export const passes = quick('resolve.pass', function* (): Generator<Case> {
  const of = (name: string, what: string, fields: Partial<Case>): Case => ({
    ...COMMON,
    name,
    description: `Three attachments are resolved under both maps, ${what}.`,
    attachments: trioOf(),
    steps: trioSteps(),
    ...fields,
  });
  for (const samples of [2, 8] as const)
    yield of(`samples_${samples}`, `from ${samples} samples`, { attachments: trioOf({ samples }) });
  yield of('transient', 'from transient images', {
    attachments: trioOf({ transient: true }),
  });
  yield of('area', 'in a render area that leaves the rest of each target alone', {
    steps: trioSteps({ area: [2, 1, 4, 3] }),
  });
  yield of('views', 'in two views', { layers: 2, steps: trioSteps({ viewMask: 3 }) });
  yield of('many_tiles', 'over several tiles', { size: [150, 70] });
  const builds: Build[] = [
    { pipelines: 'libraries', inputArrays: 'joined' },
    { pipelines: 'optimized_libraries', inputPassing: 'by_pointer', optimizer: 'performance' },
    { pipelines: 'formatless_libraries', outputVariables: 'array' },
    { pipelines: 'joined_fragment_libraries', inputReads: 'by_component', readFlow: 'loop' },
  ];
  for (const build of builds) {
    yield of(String(build.pipelines), 'with other pipelines and shader forms', { routes: ['dynamic'], build });
  }
});

export const region = quick('resolve.fragment_region', function* (): Generator<Case> {
  const fillSamples = upTo(4).map((sample) => writeAll(FORWARD, { sampleMask: 1 << sample }));
  const common = { ...COMMON, rules: ['MS-5'], attachments: { ...alike(ABC, { samples: 4 }), z: {} } };
  const begin = { color: ABC, fragmentRegion: true, resolve: { c: { to: 'z' } } };
  for (const sample of [0, 3]) {
    yield {
      ...common,
      name: `sample_${sample}`,
      routes: sample > 0 ? EVERY_ROUTE : WITH_SUBPASSES,
      description: 'An invocation that covers one sample reads every sample of two other attachments.',
      steps: pass(
        begin,
        ...REMAP,
        ...fillSamples,
        BARRIER,
        draw({ reads: [2, 0], writes: [0], sampleMask: 1 << sample }),
      ),
    };
  }
  yield {
    ...common,
    name: 'in_place',
    description: 'An invocation reads every sample of an attachment and overwrites sample 0, which is then resolved.',
    steps: pass(begin, ...REMAP, ...fillSamples, BARRIER, draw({ reads: [1], writes: [0], sampleMask: 1 })),
  };
});
