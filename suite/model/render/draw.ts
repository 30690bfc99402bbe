import { BLENDS } from '../../case/blends';
import { INSTANCES_PER_SHAPE, mix, salt } from '../../scenario/hash';
import { boxOf, DEPTH_PER_INSTANCE, depthAt, intersection, sampleLocations } from '../../scenario/shapes';
import { entryFor } from '../../common/entry-for';
import type { Draw, Pass, Storage } from '../../scenario/scenario';
import type { Plane } from '../../formats/plane';
import type { Effects, Output } from '../effects';
import { targetOfLocation, type Maps } from '../maps';
import { blendInto } from './blend';
import { forEachPixel, type Canvas } from './canvas';
import { testSample } from './depth-stencil';
import { coveredSpan } from './raster';
import { fragmentDepth, inputHasher, outputMaker, positionHash, type Invocation } from './shade';
import { requireDefined, storeValue } from './texels';

const DISCARD_BIT = 1;
const COVERAGE_BIT = 2;

/** Returns the function that writes one output to one texel, given the shader's hash. */
function outputWriter(
  plane: Plane,
  draw: Draw,
  output: Output,
  isCoverage: boolean,
): (texel: number, state: number) => void {
  const { write, ordinal, mask, target } = output;
  const { channels } = plane.format;
  const blendName = entryFor(draw.blend, target.image.name);
  const blend = blendName && BLENDS[blendName];
  const makeOutput = outputMaker(plane.format);
  const ownSalt = salt('output', ordinal);
  const written = channels.flatMap((channel, place) =>
    mask.includes('rgba'[channel.component]) ? [{ channel, place }] : [],
  );
  const [value, second] = [write.value ?? [0, 0, 0, 0], [0, 0, 0, 0]];
  return (texel, state) => {
    const hash = mix(state + ownSalt);
    if (!write.value) makeOutput(hash, value);
    if (isCoverage) value[3] = 1;
    if (blendName === 'dual_source') makeOutput(mix(hash + salt('secondSource')), second);
    for (const { channel, place } of written) {
      const entry = texel * channels.length + place;
      const source = value[channel.component];
      if (!blend) {
        storeValue(plane, entry, channel, source);
        continue;
      }
      const sources = { source, sourceAlpha: value[3], secondSource: second[channel.component] };
      blendInto(plane, entry, channel, channel.component === 3 ? blend.alpha : blend.color, sources);
    }
  };
}

function slotOf(plane: Plane, { mirrored }: Storage, { x, y }: Invocation): number {
  const own = y * plane.width + x;
  return mirrored ? plane.width * plane.height - 1 - own : own;
}

/** Folds the draw's storage reads into the hash, and then makes its stores. */
function accessStorage(canvas: Canvas, draw: Draw, invocation: Invocation, afterInputs: number): number {
  let state = afterInputs;
  draw.storageReads.forEach((storage, ordinal) => {
    const plane = canvas.planeOf(storage);
    const slot = slotOf(plane, storage, invocation);
    requireDefined(plane, slot);
    state += mix(salt('storageRead', ordinal) + plane.codes[slot]);
  });
  draw.storageWrites.forEach((storage, ordinal) => {
    const plane = canvas.planeOf(storage);
    storeValue(
      plane,
      slotOf(plane, storage, invocation),
      plane.format.channels[0],
      mix(state + salt('storageWrite', ordinal)),
    );
  });
  return state;
}

export function renderDraw(canvas: Canvas, pass: Pass, maps: Maps, draw: Draw, { sources, outputs }: Effects): void {
  const coverageTarget = targetOfLocation(pass, maps, 0);
  const coversByAlpha =
    !!draw.alphaToCoverage && (coverageTarget?.image.format.aspects[0].shaderType ?? 'float') === 'float';
  const hashers = sources.map(({ image, format }, ordinal) =>
    inputHasher(canvas.planeOf(image, format), ordinal, !!draw.perSample),
  );
  const writers = outputs.map((output) =>
    outputWriter(canvas.planeOf(output.target.image), draw, output, coversByAlpha && output.write.location === 0),
  );
  const aspects = pass.depthStencil ? canvas.planesOf(pass.depthStencil.image) : [];
  const tested = Object.fromEntries(aspects.map((plane) => [plane.format.aspect, plane]));
  const covered = Array.from({ length: pass.samples }, (_, sample) => sample).filter(
    (sample) => (draw.sampleMask ?? -1) & (1 << sample),
  );
  const usesStorage = draw.storageReads.length + draw.storageWrites.length > 0;
  const seedSalt = salt('seed', draw.seed);

  const shade = (invocation: Invocation, samples: number[], interpolated?: number): void => {
    let state = positionHash(seedSalt, invocation);
    if (draw.discard && state & DISCARD_BIT) return;
    const isCovered = !coversByAlpha || state & COVERAGE_BIT;
    for (const hashInput of hashers) state += hashInput(invocation);
    if (usesStorage) state = accessStorage(canvas, draw, invocation, state);
    if (!isCovered) return;
    const depth = interpolated ?? fragmentDepth(draw, state, invocation.instance);
    for (const sample of samples) {
      const texel = canvas.texelIn(pass, invocation, sample);
      if (!testSample(draw, tested, texel, depth)) continue;
      for (const write of writers) write(texel, state);
    }
  };

  for (let instance = 0; instance < draw.instances; instance++) {
    draw.mesh?.shapes.forEach((shape, place) => {
      const locations = sampleLocations(pass.samples);
      forEachPixel(canvas.regionIn(pass, intersection(boxOf(shape.corners), draw.scissor)), (x, y, layer) => {
        for (const sample of covered) {
          const [left, right] = coveredSpan(shape, y, locations[sample]);
          if (x < left || x >= right) continue;
          const depth =
            depthAt(shape, x + locations[sample][0], y + locations[sample][1]) + instance * DEPTH_PER_INSTANCE;
          const invocation = {
            x,
            y,
            layer,
            sample: draw.perSample ? sample : 0,
            instance: instance + place * INSTANCES_PER_SHAPE,
          };
          shade(invocation, [sample], draw.depth?.value === 'interpolated' ? depth : undefined);
        }
      });
    });
    if (draw.mesh) continue;
    forEachPixel(canvas.regionIn(pass, draw.scissor), (x, y, layer) => {
      if (!draw.perSample) shade({ x, y, layer, sample: 0, instance }, covered);
      else for (const sample of covered) shade({ x, y, layer, sample, instance }, [sample]);
    });
  }
}
