// A local read of every format.
import type { Case } from '../../suite/case/case';
import { formatNamed } from '../../suite/formats/format';
import { COLOR_FORMATS, DEPTH_STENCIL_FORMATS } from '../../suite/formats/names';
import { BARRIER, clear, draw, inputs, locations, pass, SMALL } from '../support/steps';
import { full, quick, spelt } from '../support/sweeps';
import { ABC, BACKWARD, FORWARD, writeAll } from '../support/trio';

/** The subject ends up part loaded, part drawn and part cleared, and all of it is read. */
function colorCase(format: string, samples: 1 | 4): Case {
  const perSample = samples > 1;
  return {
    name: format,
    description:
      'Loaded, drawn and cleared texels of this format are read locally, with absent components as 0, 0, 0, 1.',
    rules: ['IDX-11', 'LS-5'],
    size: SMALL,
    attachments: { subject: { format, samples }, result: { format: 'r32_uint', anyFormat: true, samples } },
    steps: pass(
      { color: ['subject', 'result'], load: { subject: 'load' } },
      locations([1, 0]),
      inputs([1, 0]),
      draw({ writes: [1], discard: true, perSample }),
      clear('subject', { rect: [3, 1, 2, 2] }),
      BARRIER,
      draw({ reads: [1], writes: [0], perSample }),
    ),
  };
}

function depthStencilCase(format: string, samples: 1 | 4): Case {
  const aspects = formatNamed(format).aspects.map(({ aspect }) => aspect);
  const perSample = samples > 1;
  return {
    name: format,
    description: 'Loaded, drawn and cleared texels of each aspect of this format are read locally.',
    rules: ['IDX-11', ...aspects.map((aspect) => (aspect === 'depth' ? 'DS-1' : 'DS-2'))],
    size: SMALL,
    attachments: { subject: { format, samples }, result: { format: 'r32_uint', anyFormat: true, samples } },
    steps: pass(
      { color: ['result'], depthStencil: 'subject', load: { subject: 'load' } },
      inputs([2], { depth: 0, stencil: 1 }),
      draw({
        ...Object.fromEntries(aspects.map((aspect) => [aspect, {}])),
        discard: true,
        perSample,
      }),
      clear('subject', { rect: [3, 1, 2, 2] }),
      BARRIER,
      draw({ reads: aspects.map((aspect) => (aspect === 'depth' ? 0 : 1)), writes: [0], perSample }),
    ),
  };
}

function everyFormat(samples: 1 | 4): Case[] {
  return [
    ...COLOR_FORMATS.map((format) => colorCase(format, samples)),
    ...DEPTH_STENCIL_FORMATS.map((format) => depthStencilCase(format, samples)),
  ];
}

export const read = quick('format.read', () => everyFormat(1));
export const multisampled = full('format.multisample', () => everyFormat(4));
export const onOtherRoutes = full('format.read', () =>
  everyFormat(1).map((testCase) => ({ ...testCase, routes: ['subpass', 'sampled'] })),
);

/** Sizes from one to sixteen bytes, and every numeric type. */
const MIXTURES = [
  ['r8_uint', 'r32g32b32a32_sfloat', 'r16g16_sint'],
  ['r8g8b8a8_srgb', 'a2b10g10r10_unorm_pack32', 'r32g32_uint'],
  ['r5g6b5_unorm_pack16', 'r16_sfloat', 'b8g8r8a8_unorm'],
];

export const mixed = quick('format.mixed', function* (): Generator<Case> {
  for (const formats of MIXTURES) {
    for (const [locationMap, inputMap] of [
      [FORWARD, BACKWARD],
      [BACKWARD, FORWARD],
    ]) {
      yield {
        name: `${formats.join('.')}.${spelt(locationMap)}`,
        description:
          'Three formats of different sizes and types are written, and fed back, under different rotations of the two maps.',
        rules: ['LOC-14', 'IDX-11', 'IDX-5'],
        size: SMALL,
        attachments: Object.fromEntries(ABC.map((name, place) => [name, { format: formats[place] }])),
        steps: pass(
          ABC,
          locations(locationMap),
          inputs(inputMap),
          writeAll(locationMap),
          BARRIER,
          writeAll(locationMap, { reads: inputMap, scissor: [1, 0, 6, 5] }),
        ),
      };
    }
  }
});
