// Multisampled rendering to single-sample images. A driver may resolve the samples and spread them again at any
// point of the pass (#multisampled-render-to-single-sampled), so a case must draw the same whether or not it does.
import { stepError } from '../../case/case-error';
import { isWhollyWritable } from '../../case/layouts';
import type { Attachment, Draw, Pass } from '../../scenario/scenario';
import { effectsOf } from '../effects';
import { withMaps } from '../maps';

function checkTargets(pass: Pass): void {
  for (const { image, layout, store, stencilStore = store } of pass.targets) {
    if (!image.singleSampled) continue;
    if (!isWhollyWritable(layout))
      throw stepError(pass, `"${image.name}" is resolved to, so it needs a writable layout. Change it.`, 'samples');
    if (stencilStore !== store)
      throw stepError(pass, `Both aspects of "${image.name}" are resolved together. Remove the field.`, 'stencilStore');
  }
}

function treatsSamplesApart({ depthStencil }: Pass, draw: Draw): boolean {
  const testsTrueSamples = !!(draw.depth ?? draw.stencil) && !depthStencil?.image.singleSampled;
  return !!draw.perSample || draw.sampleMask !== undefined || !!draw.mesh || testsTrueSamples;
}

export function checkSingleSampled(pass: Pass): void {
  if (!pass.targets.some(({ image }) => image.singleSampled)) return;
  checkTargets(pass);
  const secondary = pass.body.find(
    (step, place) => step.op === 'record' && step.into === 'secondary' && pass.body[place - 1]?.op !== 'suspend',
  );
  if (secondary)
    throw stepError(secondary, 'A secondary cannot inherit more samples than its images have (VUID 06035).');
  const uneven = new Set<Attachment>();
  for (const [draw, maps] of withMaps(pass)) {
    if (draw.op !== 'draw') continue;
    const { sources, written } = effectsOf(pass, maps, draw);
    const outsider = sources.findIndex(({ target }) => !target);
    if (outsider >= 0) {
      const cause = 'In a pass with `samples`, the specification does not say how many samples this input has.';
      throw stepError(draw, `${cause} Attach the image.`, 'reads', outsider);
    }
    const changed = treatsSamplesApart(pass, draw) ? written.filter(({ image }) => image.singleSampled) : [];
    const tested = (draw.depth ?? draw.stencil) && pass.depthStencil ? [pass.depthStencil] : [];
    const overlaps = draw.instances > 1 || draw.mesh?.overlaps;
    const atRisk =
      [...sources, ...written, ...tested].find(({ image }) => uneven.has(image)) ?? (overlaps ? changed[0] : undefined);
    if (atRisk) {
      const cause = `The samples of "${atRisk.image.name}" differ by now, and a driver may resolve them at any time.`;
      throw stepError(
        draw,
        `${cause} Let them differ only in its last draw, or give the image \`samples\` of its own.`,
      );
    }
    for (const { image } of changed) uneven.add(image);
  }
}
