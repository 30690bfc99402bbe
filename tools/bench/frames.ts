// One deferred frame at several sizes, on lavapipe, which shows whether time and memory are linear in its texels.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Case } from '../../suite/case/case';
import { texelCount } from '../../suite/formats/plane';
import { scenarioOf } from '../../suite/scenario/defaults';
import { checkedShapes } from '../../suite/scenario/scenario';
import { CLI, type Measurement, type Stopwatch } from './stopwatch';

export interface FrameRun extends Measurement {
  title: string;
  texels: number;
  imageMegabytes: number;
}

const FRAMES: Record<string, [size: Case['size'], samples: 1 | 4]> = {
  '13×11': [[13, 11], 1],
  '720p': [[1280, 720], 1],
  '1080p': [[1920, 1080], 1],
  '1080p, 4 samples': [[1920, 1080], 4],
  '4K': [[3840, 2160], 1],
};

const FORMATS = {
  albedo: 'r8g8b8a8_unorm',
  normal: 'a2b10g10r10_unorm_pack32',
  material: 'r8g8b8a8_unorm',
  lit: 'r16g16b16a16_sfloat',
  depth: 'd32_sfloat',
};

/** Every image is filled, drawn all over and compared. */
function frameCase(size: Case['size'], samples: 1 | 4): Case {
  return {
    name: 'bench.frame',
    description: 'Fills a G-buffer, and lights it.',
    rules: ['BAR-1'],
    size,
    attachments: Object.fromEntries(Object.entries(FORMATS).map(([name, format]) => [name, { format, samples }])),
    steps: [
      { op: 'begin', color: ['albedo', 'normal', 'material', 'lit'], depthStencil: 'depth' },
      { op: 'draw', writes: [0, 1, 2], depth: {} },
      { op: 'barrier' },
      { op: 'draw', reads: [0, 1, 2], writes: [3] },
      { op: 'end' },
    ],
  };
}

export function measureFrames(stopwatch: Stopwatch): FrameRun[] {
  return Object.entries(FRAMES).map(([title, [size, samples]]) => {
    console.error(`Measuring a frame: ${title}`);
    const testCase = frameCase(size, samples);
    const file = path.join(stopwatch.newFolder(), 'frame.json');
    writeFileSync(file, JSON.stringify(testCase));
    const shapes = checkedShapes(scenarioOf(testCase));
    const options = ['--driver', 'lavapipe', '--timeout', '300', '--out', stopwatch.newFolder()];
    return {
      title,
      texels: shapes.reduce((sum, shape) => sum + texelCount(shape), 0),
      imageMegabytes: shapes.reduce((sum, shape) => sum + texelCount(shape) * shape.format.bytes, 0) / 2 ** 20,
      ...stopwatch.measure([CLI, 'run', file, ...options], stopwatch.emptyCaches()),
    };
  });
}
