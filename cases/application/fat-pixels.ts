// Pixels that outgrow tile memory, where tiles shrink or attachments spill, and draws with as many inputs as a device has.
import type { AttachmentSpec, Case, Step } from '../../suite/case/case';
import { DEPTH_STENCIL } from '../support/depth';
import { BARRIER, draw, each, inputs, letters, locations, pass, WITH_SUBPASSES, type Fields } from '../support/steps';
import { crossed, full, quick, rotated, upTo } from '../support/sweeps';

const times = (count: number, format: string): string[] => Array<string>(count).fill(format);

/** By the bytes of colour in a sample. */
const PIXELS: Record<string, string[]> = {
  bytes_32: times(8, 'r8g8b8a8_unorm'),
  bytes_64: times(8, 'r16g16b16a16_sfloat'),
  bytes_76: [...times(4, 'r32g32b32a32_uint'), 'a2b10g10r10_uint_pack32', 'r16g16b16a16_uint'],
  bytes_128: times(8, 'r32g32b32a32_sfloat'),
};

function attachmentsOf(formats: string[], spec: AttachmentSpec): Case['attachments'] {
  const colors = letters(formats.length).map((name, place) => [name, { format: formats[place], ...spec }]);
  return { ...Object.fromEntries(colors), z: { ...DEPTH_STENCIL, ...spec } };
}

/** Clears to 0 and 1, by turns. */
function clearing(names: string[]): Fields<'begin'> {
  const colors = names.map((name, place) => [name, Array<number>(4).fill(place % 2)]);
  return { color: names, depthStencil: 'z', clearValues: { ...Object.fromEntries(colors), z: [1, 0] } };
}

const SCENE: Fields<'draw'> = { mesh: 20, depth: { compare: 'less' }, stencil: { pass: 'increment_and_wrap' } };

/** With four inputs at a time, which every device has, each half of the attachments is read into the other. */
function fatPixel(
  pixel: string,
  samples: 1 | 4,
  start: 'cleared' | 'loaded',
  isRemapped: boolean,
  size: Case['size'],
): Case {
  const formats = PIXELS[pixel];
  const [names, places] = [letters(formats.length), upTo(formats.length)];
  const slots = isRemapped ? rotated(places, 3) : places;
  const [front, back] = [places.slice(0, places.length / 2), places.slice(places.length / 2)];
  const remap = isRemapped ? [locations(slots)] : [];
  const fill = draw({ writes: slots, ...SCENE });
  const readInto = (from: number[], to: number[]): Step[] => [
    inputs(places.map((place) => (from.includes(place) ? from.indexOf(place) : 'unused'))),
    draw({
      reads: upTo(from.length),
      writes: to.map((place) => slots[place]),
      mesh: { shapes: 6, overlap: false },
      perSample: samples > 1,
      // Each half has a shader of its own, or swiftshader-input-format-cache would hide all else.
      bindings: from === front ? 'reversed' : 'by_index',
    }),
    BARRIER,
  ];
  const body = [
    ...remap,
    ...readInto(back, front),
    fill,
    BARRIER,
    ...readInto(front, back),
    ...readInto(back, front),
    ...readInto(back, back),
  ];
  const loading = { color: names, depthStencil: 'z', load: each([...names, 'z'], 'load' as const) };
  return {
    name: `${pixel}.x${samples}.${start}.${isRemapped ? 'remapped' : 'identity'}`,
    description:
      'The last attachments of a fat pixel are read at once, then each half after a draw, and then the last ones feed back.',
    rules: ['IDX-11', 'LS-1', 'BAR-1', 'FB-1'],
    size,
    golden: 'model',
    attachments: attachmentsOf(formats, { samples, initial: 'undefined' }),
    steps:
      start === 'cleared'
        ? pass(clearing(names), ...body)
        : [...pass(clearing(names), ...remap, fill), ...pass(loading, ...body)],
  };
}

const STARTS = ['cleared', 'loaded'] as const;

export const fatPixels = quick('application.fat_pixel', function* (): Generator<Case> {
  for (const start of STARTS) {
    yield fatPixel('bytes_76', 1, start, false, [70, 37]);
    yield fatPixel('bytes_128', 1, start, true, [131, 70]);
    yield fatPixel('bytes_128', 4, start, true, [45, 37]);
  }
});

export const moreFatPixels = full('application.fat_pixel.large', function* (): Generator<Case> {
  const choices = crossed({ pixel: Object.keys(PIXELS), samples: [1, 4], start: STARTS, isRemapped: [false, true] });
  for (const { pixel, samples, start, isRemapped } of choices)
    yield fatPixel(pixel, samples, start, isRemapped, samples > 1 ? [131, 99] : [259, 197]);
});

/** One draw reads every attachment. With no input to spare for a result, it also writes all the colours. */
function everyInput(colors: number, aspects: number, samples: 1 | 4, isRemapped: boolean): Case {
  const [names, count] = [letters(colors), colors + aspects];
  const indices = rotated(upTo(count), isRemapped ? count - 1 : 0);
  const slots = rotated(upTo(colors), isRemapped ? 1 : 0);
  const [depth, stencil] = indices.slice(colors);
  const read: Fields<'draw'> = { reads: upTo(count), writes: slots, perSample: samples > 1 };
  return {
    name: `of_${count}.colors_${colors}.x${samples}.${isRemapped ? 'remapped' : 'identity'}`,
    description:
      'A draw has as many inputs as some device allows. It reads them all when clear, and again after a scene.',
    rules: ['IDX-6', 'FB-1', ...['DS-1', 'DS-2'].slice(0, aspects)],
    size: [45, 37],
    golden: 'model',
    attachments: attachmentsOf(times(colors, 'r8g8b8a8_unorm'), { samples, initial: 'undefined' }),
    steps: pass(
      clearing(names),
      ...(isRemapped ? [locations(slots)] : []),
      inputs(indices.slice(0, colors), { ...(aspects > 0 && { depth }), ...(aspects > 1 && { stencil }) }),
      draw(read),
      BARRIER,
      draw({ writes: slots, ...SCENE }),
      BARRIER,
      draw(read),
    ),
  };
}

/** Colours and aspects for 4 to 10 inputs, so that each device meets its own limit. */
const LADDER = [
  [2, 2],
  [3, 2],
  [4, 2],
  [5, 2],
  [6, 2],
  [8, 1],
  [8, 2],
];

export const mostInputs = quick('application.most_inputs', function* (): Generator<Case> {
  for (const [colors, aspects] of LADDER) yield everyInput(colors, aspects, 1, true);
  yield everyInput(8, 2, 1, false);
  yield everyInput(8, 2, 4, true);
});

export const moreInputs = full('application.most_inputs', function* (): Generator<Case> {
  for (const [colors, aspects] of [...LADDER, [8, 0]])
    yield { ...everyInput(colors, aspects, 4, false), routes: WITH_SUBPASSES };
});
