// Local reads of multisample attachments, and the resolves that follow them.
import type { Case } from '../../suite/case/case';
import { A_AND_Z, DEPTH_STENCIL, MAP_ASPECTS } from '../support/depth';
import { alike, BARRIER, draw, EVERY_ROUTE, inputs, pass, SMALL, WITH_SUBPASSES } from '../support/steps';
import { quick, upTo } from '../support/sweeps';
import { ABC, BACKWARD, combine, FORWARD, HALF, REMAP, UNORM, writeAll } from '../support/trio';

const PER_SAMPLE = { perSample: true };

export const multisample = quick('multisample.color', function* (): Generator<Case> {
  for (const samples of [2, 4, 8, 16] as const) {
    const golden = samples === 16 ? 'model' : undefined;
    const shared = { size: SMALL, golden, attachments: alike(ABC, { ...UNORM, samples }) };
    const allSamples = Math.max(0xff, 2 ** samples - 1);
    const byMasks = upTo(samples).map((sample) => writeAll(FORWARD, { sampleMask: 1 << sample }));
    yield {
      name: `own_sample.samples_${samples}`,
      description: 'Sample masks give each sample its own value, and each sample reads just that.',
      rules: ['MS-1'],
      routes: EVERY_ROUTE,
      ...shared,
      steps: pass(ABC, ...REMAP, ...byMasks, BARRIER, combine(FORWARD, BACKWARD, PER_SAMPLE)),
    };
    yield {
      name: `feedback.samples_${samples}`,
      description: 'Each sample feeds back on itself three times, some of them masked. Samples never mix.',
      rules: ['MS-2'],
      routes: WITH_SUBPASSES,
      ...shared,
      steps: pass(
        ABC,
        ...REMAP,
        ...[allSamples, 0b10, allSamples].flatMap((sampleMask) => [
          BARRIER,
          writeAll(FORWARD, { ...PER_SAMPLE, reads: BACKWARD, sampleMask }),
        ]),
      ),
    };
    yield {
      name: `every_sample.samples_${samples}`,
      description: 'An invocation that covers the whole pixel reads all of its samples.',
      rules: ['MS-3'],
      routes: EVERY_ROUTE,
      ...shared,
      steps: pass(ABC, ...REMAP, writeAll(FORWARD, PER_SAMPLE), BARRIER, combine(FORWARD, BACKWARD)),
    };
  }
  for (const [name, spec] of Object.entries({ unorm: UNORM, float: HALF, uint: { format: 'r8g8b8a8_uint' } })) {
    yield {
      name: `resolve.${name}`,
      description:
        'The resolve takes what each sample computed from its local reads: the mean of the hashes, not the hash of the mean.',
      rules: ['MS-4'],
      routes: WITH_SUBPASSES,
      size: SMALL,
      attachments: { ...alike(ABC, { ...spec, samples: 4, transient: true }), resolved: spec },
      steps: pass(
        { color: ABC, resolve: { c: { to: 'resolved' } } },
        ...REMAP,
        writeAll(FORWARD, PER_SAMPLE),
        BARRIER,
        combine(FORWARD, BACKWARD, PER_SAMPLE),
      ),
    };
  }
  yield {
    name: 'scissor',
    description: 'A read is confined by a scissor, which takes whole pixels. No sample outside it may change.',
    rules: ['MS-1', 'IDX-13'],
    routes: EVERY_ROUTE,
    size: SMALL,
    attachments: alike(['a', 'b'], { ...UNORM, samples: 4 }),
    steps: pass(['a', 'b'], draw({ reads: [0], writes: [1], scissor: [1, 1, 5, 3], ...PER_SAMPLE })),
  };
  yield {
    name: 'resolve.offset_area',
    description: 'The resolve stays inside the render area.',
    rules: ['MS-4', 'LS-4'],
    routes: EVERY_ROUTE,
    size: SMALL,
    attachments: { a: { ...UNORM, samples: 4, check: false }, resolved: UNORM },
    steps: pass({ color: ['a'], area: [1, 1, 5, 3], resolve: { a: { to: 'resolved' } } }),
  };
  yield {
    name: 'other_sample_count',
    description: 'A single-sample pass reads every sample of an image that an earlier pass drew, beside a local read.',
    rules: ['MS-5', 'IDX-10'],
    routes: ['dynamic', 'sampled'],
    size: SMALL,
    attachments: { many: { ...UNORM, samples: 4, check: false }, a: UNORM, b: {} },
    steps: [
      ...pass(['many'], draw({ writes: [0], ...PER_SAMPLE })),
      ...pass(
        { color: ['a', 'b'], load: { a: 'load' } },
        inputs([0, 'unused']),
        draw({ reads: [0, { index: 1, image: 'many' }], writes: [1] }),
      ),
    ],
  };
});

export const depthStencil = quick('multisample.depth_stencil', function* (): Generator<Case> {
  const attachments: Case['attachments'] = { a: { ...UNORM, samples: 4 }, z: { ...DEPTH_STENCIL, samples: 4 } };
  const fill = [
    MAP_ASPECTS,
    ...upTo(2).map(() => draw({ ...PER_SAMPLE, depth: {}, stencil: {}, discard: true })),
    BARRIER,
  ];
  for (const perSample of [true, false]) {
    yield {
      name: perSample ? 'own_sample' : 'every_sample',
      description: 'Depth and stencil differ from sample to sample, and are read unresolved.',
      rules: [perSample ? 'MS-1' : 'MS-3', 'DS-1', 'DS-2', 'FEAT-3'],
      routes: EVERY_ROUTE,
      size: SMALL,
      attachments,
      steps: pass(A_AND_Z, ...fill, draw({ reads: [1, 2], writes: [0], perSample })),
    };
  }
  for (const mode of ['sample_zero', 'min', 'max'] as const) {
    yield {
      name: `resolve.${mode}`,
      description: 'Depth that came from a local read of colour is resolved.',
      rules: ['MS-4'],
      routes: WITH_SUBPASSES,
      size: SMALL,
      attachments: { ...attachments, resolved: DEPTH_STENCIL },
      steps: pass(
        { ...A_AND_Z, resolve: { z: { to: 'resolved', mode } } },
        draw({ writes: [0], ...PER_SAMPLE }),
        BARRIER,
        draw({ reads: [0], ...PER_SAMPLE, depth: {}, stencil: {}, discard: true }),
      ),
    };
  }
});
