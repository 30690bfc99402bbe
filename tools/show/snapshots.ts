// The attachments after each step. A pass cannot be looked into, so each comes from a case that ends at that step.
import type { Job } from '../../suite/catalogue/job';
import { CannotRun } from '../../suite/common/errors';
import { UNDEFINED, type Plane } from '../../suite/formats/plane';
import { brightnessOf } from '../../suite/formats/preview';
import { encodePng } from '../../suite/golden/png';
import type { Case, Step } from '../../suite/index';
import type { ShownPicture, ShownStep } from '../../suite/report/html/shown';

export type Snapshots = Record<number, Pick<ShownStep, 'pictures' | 'problem'>>;

/** Each is a whole case, and later ones repeat the work of earlier ones. */
const MOST_SNAPSHOTS = 48;
const MOST_SIDE = 512;
const MOST_SLICES = 8;

/** The case up to a step, with all that it has drawn by then stored and checked. */
function cutAfter(testCase: Case, at: number): Case {
  const { steps, attachments } = testCase;
  const rest = { ...testCase, extraCalls: undefined, invalid: undefined, tolerance: undefined, golden: undefined };
  const kept = steps.slice(0, at + 1);
  const begin = kept.findLastIndex(({ op }) => op === 'begin');
  const opened = (step: Step, place: number): Step =>
    step.op === 'begin' && place === begin ? { ...step, store: undefined, resolve: undefined } : step;
  const visible = Object.entries(attachments).map(([name, spec]) => [
    name,
    { ...spec, check: true, ...(spec.transient && { transient: false, initial: 'undefined' }) },
  ]);
  return {
    ...rest,
    attachments: Object.fromEntries(visible),
    steps: steps[at].op === 'end' ? kept : [...kept.map(opened), { op: 'end' }],
  };
}

export function pngUrl(png: Uint8Array): string {
  return `data:image/png;base64,${Buffer.from(png).toString('base64')}`;
}

/** Layers and samples lie side by side. What is undefined is transparent. */
function pictureOf({ name, format, width, height, layers, samples, codes, slack }: Plane): ShownPicture {
  const step = Math.ceil(Math.max(width, height) / MOST_SIDE);
  const [wide, high, slices] = [
    Math.ceil(width / step),
    Math.ceil(height / step),
    Math.min(layers * samples, MOST_SLICES),
  ];
  const { channels } = format;
  const data = new Uint8Array(4 * wide * slices * high);
  for (let pixel = 0; pixel < data.length / 4; pixel++) {
    const [x, y] = [pixel % (wide * slices), Math.floor(pixel / (wide * slices))];
    const entry = ((Math.floor(x / wide) * height + y * step) * width + (x % wide) * step) * channels.length;
    channels.forEach((channel, place) => {
      const brightness = brightnessOf(channel, codes[entry + place]);
      if (channels.length === 1) data.fill(brightness, 4 * pixel, 4 * pixel + 3);
      else data[4 * pixel + channel.component] = brightness;
    });
    data[4 * pixel + 3] = slack[entry] === UNDEFINED ? 0 : 255;
  }
  const size = [`${width}×${height}`, layers > 1 && `${layers} layers`, samples > 1 && `${samples} samples`]
    .filter((part) => part)
    .join(', ');
  return {
    name,
    format: format.name,
    size,
    aspect: (wide * slices) / high,
    url: pngUrl(encodePng({ width: wide * slices, height: high, data })),
  };
}

/** `draw` gives the planes of a case, or throws CannotRun. */
export async function snapshotsOf(job: Job, draw: (job: Job) => Plane[] | Promise<Plane[]>): Promise<Snapshots> {
  const changing = job.case.steps.flatMap(({ op }, at) => (['begin', 'draw', 'clear', 'end'].includes(op) ? at : []));
  const snapshots: Snapshots = {};
  for (const [place, at] of changing.entries()) {
    try {
      if (place >= MOST_SNAPSHOTS && place < changing.length - 1)
        throw new CannotRun(`only the first ${MOST_SNAPSHOTS} steps that draw, and the last, get them.`);
      snapshots[at] = { pictures: (await draw({ ...job, case: cutAfter(job.case, at) })).map(pictureOf) };
    } catch (error) {
      if (!(error instanceof CannotRun)) throw error;
      snapshots[at] = { problem: error.message };
    }
  }
  return snapshots;
}
