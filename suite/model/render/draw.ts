import type { Draw, Pass } from '../../scenario/scenario';
import type { Plane } from '../../formats/plane';
import type { Effects } from '../effects';
import { targetOfLocation, type Maps } from '../maps';
import type { Canvas } from './canvas';
import { testSamples } from './depth-stencil';
import { Samples, type Invocations } from './fragments';
import { outputWriter } from './outputs';
import { rasterise } from './raster';
import { accessStorage, hashDepths, hashInput } from './shade';

const COVERAGE_BIT = 2;

const samples = new Samples();

/** Keeps the invocations that cover a sample, whose depth is `depthOffset` from that of its pixel's corner. */
function gather(invocations: Invocations, sample: number, firstTexel: number, depthOffset: number): void {
  const { count, pixels, coverage, states, depths } = invocations;
  let kept = 0;
  for (let at = 0; at < count; at++) {
    if ((coverage[at] & (1 << sample)) === 0) continue;
    samples.texels[kept] = firstTexel + pixels[at];
    samples.states[kept] = states[at];
    samples.depths[kept++] = depths[at] + depthOffset;
  }
  samples.count = kept;
}

/** Call it while each state is still the hash of the position alone. */
function coverByAlpha({ count, coverage, states }: Invocations): void {
  for (let at = 0; at < count; at++) if ((states[at] & COVERAGE_BIT) === 0) coverage[at] = 0;
}

export function renderDraw(canvas: Canvas, pass: Pass, maps: Maps, draw: Draw, { sources, outputs }: Effects): void {
  const coverageTarget = targetOfLocation(pass, maps, 0);
  const coversByAlpha =
    !!draw.alphaToCoverage && (coverageTarget?.image.format.aspects[0].shaderType ?? 'float') === 'float';
  const inputs = sources.map(({ image, format }) => canvas.planeOf(image, format));
  const writers = outputs.map((output) =>
    outputWriter(canvas.planeOf(output.target.image), draw, output, coversByAlpha && output.write.location === 0),
  );
  const aspects = pass.depthStencil ? canvas.planesOf(pass.depthStencil.image) : [];
  const planeOf = (aspect: string): Plane | undefined => aspects.find(({ format }) => format.aspect === aspect);
  const [depth, stencil] = [planeOf('depth'), planeOf('stencil')];

  rasterise(canvas, pass, draw, (invocations, depthOffsets) => {
    if (coversByAlpha) coverByAlpha(invocations);
    inputs.forEach((plane, ordinal) => hashInput(plane, ordinal, !!draw.perSample, invocations));
    accessStorage(canvas, draw, invocations);
    if (draw.depth?.value === 'hash') hashDepths(draw.seed, invocations);
    for (let sample = 0; sample < pass.samples; sample++) {
      if (draw.perSample && sample !== invocations.sample) continue;
      gather(invocations, sample, canvas.firstTexelOf(pass, invocations.layer, sample), depthOffsets[sample] ?? 0);
      testSamples(draw, depth, stencil, samples);
      if (samples.count > 0) for (const write of writers) write(samples);
    }
  });
}
