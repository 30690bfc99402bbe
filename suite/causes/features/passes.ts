// The features of a pass's attachments, and of the commands in it other than draws.
import type { CaseView } from '../../model/view';
import { hasSeveralViews, type Pass, type PassStep, type Target } from '../../scenario/scenario';
import type { FeatureSet } from './feature-set';
import { inWords } from './phrases';

function addFeaturesOfTarget(features: FeatureSet, target: Target): void {
  const { image, aspects, layout, load, store, resolve, clearValue } = target;
  const role = image.format.isColor ? 'colour' : 'depth/stencil';
  for (const format of aspects) {
    features.addFormat('an attachment of', format);
    features.addIf(format.aspect !== 'color', `a ${format.aspect} attachment`);
  }
  features.add(`the ${layout.toUpperCase()} layout`);
  features.add(`${role} in the ${layout.toUpperCase()} layout`);
  features.addIf(layout !== image.layout, 'a layout that changes between passes');
  for (const operation of [`LOAD_OP_${load.toUpperCase()}`, `STORE_OP_${store.toUpperCase()}`])
    features.addAll([operation, `${operation} on ${role}`]);
  features.addIf(load === 'clear' && clearValue.every((value) => value === 0 || value === 1), 'a clear to 0 or 1');
  if (!resolve) return;
  features.addAll(['a resolve', `a ${role} resolve`]);
  for (const mode of [resolve.mode, resolve.stencilMode])
    if (mode) features.add(`a ${role} resolve by ${inWords(mode)}`);
}

function nameOfStep(step: PassStep): string | undefined {
  if (step.op === 'locations') return 'a location map';
  if (step.op === 'inputs') return 'an input index map';
  if (step.op === 'clear') return 'a clear inside a pass';
  return step.op === 'barrier' || step.op === 'draw' ? `a ${step.op}` : undefined;
}

function addFeaturesOfStep(features: FeatureSet, step: PassStep): void {
  if (step.op === 'locations' || step.op === 'inputs') {
    const map = step.op === 'locations' ? 'location' : 'input index';
    features.addIf(step.map === null, `a NULL ${map} array`);
    features.addIf(step.map?.includes('unused'), `an unused ${map}`);
  }
  if (step.op === 'inputs') {
    for (const aspect of ['depth', 'stencil'] as const) {
      features.addIf(typeof step[aspect] === 'number', `an input index for ${aspect}`);
      features.addIf(step[aspect] === 'unused', `${aspect} marked as no input`);
    }
    features.addIf(typeof step.depth === 'number' && step.depth === step.stencil, 'one index for depth and stencil');
  }
  if (step.op === 'barrier') {
    features.add(step.command === 1 ? 'vkCmdPipelineBarrier' : 'vkCmdPipelineBarrier2');
    features.addIf(step.global, 'a global memory barrier');
    for (const { kind } of step.resources) features.add(kind === 'buffer' ? 'a buffer barrier' : 'an image barrier');
  }
  if (step.op === 'clear')
    features.add(`a ${step.target.image.format.isColor ? 'colour' : 'depth/stencil'} clear inside a pass`);
  features.addIf(step.op === 'suspend', 'a suspended pass');
  features.addIf(step.op === 'record' && step.into === 'secondary', 'a secondary command buffer');
  features.addIf(step.op === 'record' && step.into === 'next_primary', 'a pass over several primary command buffers');
}

function addFeaturesOfBody(features: FeatureSet, body: PassStep[]): void {
  const lastSuspension = body.findLastIndex(({ op }) => op === 'suspend');
  const earlier = new Set<string>();
  let [isInSecondary, isResumed] = [false, false];
  for (const [place, step] of body.entries()) {
    addFeaturesOfStep(features, step);
    if (step.op === 'record') isInSecondary = step.into === 'secondary';
    isResumed ||= step.op === 'resume';
    const name = nameOfStep(step);
    if (!name) continue;
    features.add(name);
    features.addIf(isInSecondary, `${name} in a secondary`);
    features.addIf(place < lastSuspension, `${name} before a suspension`);
    features.addIf(isResumed, `${name} after a resumption`);
    for (const other of earlier) features.addIf(other !== name && name !== 'a draw', `${name} after ${other}`);
    earlier.add(name);
  }
  const count = (op: PassStep['op']): number => body.filter((step) => step.op === op).length;
  features.addCount(count('draw'), [2, 3, 4, 8, 32, 256, 1024], 'draws in a pass');
  features.addCount(count('barrier'), [2, 3, 8, 256], 'barriers in a pass');
  features.addCount(count('locations'), [2, 3, 8], 'location maps in a pass');
  features.addCount(count('inputs'), [2, 3, 8], 'input index maps in a pass');
  features.addCount(count('suspend'), [2], 'suspensions');
}

export function addFeaturesOfPass(features: FeatureSet, pass: Pass, { width, height, layers }: CaseView): void {
  const { color, targets, samples, viewMask, area } = pass;
  for (const target of targets) addFeaturesOfTarget(features, target);
  features.addIf(color.length === 0, 'a pass with no colour attachment');
  features.addCount(color.length, [2, 3, 4, 5, 8], 'colour attachments');
  const bytes = color.reduce((sum, target) => sum + (target?.aspects[0].bytes ?? 0), 0);
  features.addCount(bytes * samples, [32, 64, 128], 'bytes of colour a pixel');
  features.addIf(color.includes(undefined), 'a null view');
  features.addIf(pass.depthStencil, 'a depth/stencil attachment');
  if (samples > 1) features.addAll(['multisampling', `${samples} samples`]);
  features.addIf(viewMask, 'multiview');
  features.addIf(hasSeveralViews(pass), 'several views');
  features.addIf(viewMask & (viewMask + 1), 'a view mask with a gap');
  features.addIf(layers > 1 && !viewMask, 'a layered pass');
  features.addIf(area[2] * area[3] < width * height, 'a partial render area');
  features.addIf(area[0] + area[1] > 0, 'a render area with an offset');
  addFeaturesOfBody(features, pass.body);
}
