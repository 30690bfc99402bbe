// The features of what each draw reads and writes, under the maps that are in force.
import type { Slot } from '../../case/case';
import { isSameAspect } from '../../model/effects';
import type { Source } from '../../model/maps';
import type { CaseView, DrawView } from '../../model/view';
import { writesStencil } from '../../scenario/scenario';
import type { FeatureSet } from './feature-set';
import { inWords } from './phrases';

const isMoved = (slot: Slot, place: number): boolean => slot !== place && slot !== 'unused';
const aspectOf = ({ format: { aspect } }: Source): string => (aspect === 'color' ? 'colour' : aspect);

/** `drawn` is what earlier draws of the pass wrote. */
function addFeaturesOfReads(features: FeatureSet, view: DrawView, drawn: Source[]): void {
  const { draw, pass, maps, sources, written } = view;
  features.addCount(sources.length, [2, 3, 5, 8], 'inputs in a draw');
  for (const [place, source] of sources.entries()) {
    const { image, format, target } = source;
    const { index } = draw.reads[place];
    const isSame = (other: Source): boolean => isSameAspect(source, other);
    const aspect = aspectOf(source);
    const attachmentIndex = pass.color.indexOf(target);
    features.addAll(['an input read', `a ${aspect} read`]);
    features.addIf(format.aspect !== 'color', 'a depth or stencil read');
    features.addFormat('a read of', format);
    features.addIf(image.samples > 1, 'a multisample read');
    features.addIf(image.samples > 1 && !draw.perSample, 'a read of every sample at once');
    features.addIf(index === undefined, 'an input without an index');
    if (!target) {
      features.add('a read of an image outside the pass');
      continue;
    }
    features.add(`a read in the ${target.layout.toUpperCase()} layout`);
    if (written.some(isSame)) features.addAll(['a draw that reads what it writes', `${aspect} feedback`]);
    if (drawn.some(isSame))
      features.addAll(["a read of an earlier draw's output", `a read of ${aspect} that was drawn`]);
    else
      features.addAll([
        'a read of an attachment that is not yet drawn to',
        `a read straight after LOAD_OP_${target.load.toUpperCase()}`,
      ]);
    if (attachmentIndex < 0) continue;
    features.addIf(index !== attachmentIndex, 'a read at a remapped input index');
    features.addIf(Number(index) >= pass.color.length, 'an input index beyond the attachment count');
    features.addIf(
      maps.locations[attachmentIndex] !== attachmentIndex,
      'a read of an attachment whose location is remapped',
    );
  }
}

function addFeaturesOfWrites(features: FeatureSet, { draw, pass, maps, outputs }: DrawView): void {
  features.addIf(draw.writes.length === 0, 'a draw with no colour output');
  features.addCount(outputs.length, [2, 3, 5], 'outputs in a draw');
  features.addIf(outputs.length < draw.writes.length, 'an output that is thrown away');
  features.addIf(
    maps.locations.some((slot) => slot !== 'unused' && !draw.writes.some(({ location }) => location === slot)),
    'an attachment that a draw leaves alone',
  );
  for (const { write, target } of outputs) {
    const [format] = target.aspects;
    features.addFormat('a write to', format);
    features.addIf(pass.color[write.location] !== target, 'a write to a remapped location');
    features.addIf(write.location >= pass.color.length, 'a location beyond the attachment count');
    features.addIf(write.value, 'a constant output');
    if (Object.hasOwn(draw.blend ?? {}, target.image.name)) features.addFormat('blending into', format);
    if (draw.alphaToCoverage && write.location === 0) features.addFormat('coverage from the alpha of', format);
  }
}

function addFeaturesOfTests(features: FeatureSet, { draw, pass }: DrawView, { width, height }: CaseView): void {
  const { depth, stencil, scissor } = draw;
  features.addIf(scissor[2] * scissor[3] < pass.area[2] * pass.area[3], 'a scissor');
  features.addIf(scissor[2] * scissor[3] < width * height, 'a draw to part of the image');
  features.addCount(draw.mesh?.shapes.length ?? 0, [64, 4096], 'shapes in a draw');
  if (depth) {
    features.addAll(['a depth test', `the depth test "${inWords(depth.compare)}"`]);
    features.add(depth.write ? 'a depth write' : 'a depth test that writes nothing');
    features.add(depth.value === 'hash' ? 'FragDepth' : 'interpolated depth');
  }
  if (stencil) {
    features.addAll(['a stencil test', `the stencil test "${inWords(stencil.compare)}"`]);
    features.addIf(writesStencil(draw), 'a stencil write');
  }
}

function addFeaturesOfMaps(features: FeatureSet, now: DrawView, before: DrawView | undefined): void {
  const { locations, inputs } = now.maps;
  features.addIf(locations.some(isMoved), 'remapped locations');
  features.addIf(inputs.color.some(isMoved), 'remapped input indices');
  features.addIf(`${locations}` !== `${inputs.color}`, 'locations that differ from the input indices');
  if (!before) return;
  const between = before.pass === now.pass ? 'draws' : 'passes';
  features.addIf(`${before.maps.locations}` !== `${locations}`, `locations that change between ${between}`);
  features.addIf(
    JSON.stringify(before.maps.inputs) !== JSON.stringify(inputs),
    `input indices that change between ${between}`,
  );
}

export function addFeaturesOfDraws(features: FeatureSet, view: CaseView): void {
  let drawn: Source[] = [];
  for (const [place, draw] of view.draws.entries()) {
    const before = place > 0 ? view.draws[place - 1] : undefined;
    if (before?.pass !== draw.pass) drawn = [];
    addFeaturesOfReads(features, draw, drawn);
    addFeaturesOfWrites(features, draw);
    addFeaturesOfTests(features, draw, view);
    addFeaturesOfMaps(features, draw, before);
    drawn.push(...draw.written.filter((source) => !drawn.some((other) => isSameAspect(source, other))));
  }
}
