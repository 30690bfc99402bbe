import { stepError } from '../../case/case-error';
import { LAYOUTS, isWhollyWritable } from '../../case/layouts';
import { STAGES_OF_ACCESS } from '../../case/masks';
import type { TexelFormat } from '../../formats/format';
import { aspectUsesOf } from '../../scenario/aspect-uses';
import {
  declared,
  type Barrier,
  type Clear,
  type Pass,
  type ResolveMode,
  type Scenario,
  type Target,
} from '../../scenario/scenario';
import type { Maps } from '../maps';
import { fitsLayout } from './between-passes';
import { firstRepeat } from './maps';
import { checkSingleSampled } from './single-sampled';

function resolveModesOf({ aspect, shaderType }: TexelFormat): ResolveMode[] {
  if (aspect === 'color') return [shaderType === 'float' ? 'average' : 'sample_zero'];
  return aspect === 'depth' ? ['sample_zero', 'average', 'min', 'max'] : ['sample_zero', 'min', 'max'];
}

function checkResolve(pass: Pass, target: Target): void {
  const { image, resolve } = target;
  if (!resolve) return;
  const refuse = (message: string): never => {
    throw stepError(pass, message, 'resolve', image.name);
  };
  if (declared(image).samples === 1 || resolve.image.samples > 1 || resolve.image.format !== image.format) {
    refuse('A resolve goes from a multisample image to a single-sample image of the same format. Change one of them.');
  }
  if (!fitsLayout(resolve.image, resolve.layout) || !isWhollyWritable(resolve.layout)) {
    refuse(`"${resolve.image.name}" cannot be resolved to in the layout ${resolve.layout}. Give it a writable one.`);
  }
  const uses = aspectUsesOf(target);
  if (!uses.some((use) => use.resolve))
    refuse('No attached aspect is resolved. Give one a mode, or remove the resolve.');
  for (const use of uses) {
    const modes = resolveModesOf(use.format);
    if (use.resolve && !modes.includes(use.resolve.mode))
      refuse(`${image.format.name} cannot be resolved that way. Use ${modes.join(' or ')}.`);
  }
}

export function checkBegin(scenario: Scenario, pass: Pass): void {
  const images = pass.targets.flatMap(({ image, resolve }) => (resolve ? [image, resolve.image] : [image]));
  const repeat = firstRepeat(images.map(declared));
  if (repeat >= 0) throw stepError(pass, `"${images[repeat].name}" is attached twice. Attach each image once.`);
  if (pass.viewMask >= 2 ** scenario.layers) throw stepError(pass, 'A view has no layer. Raise `layers`.', 'viewMask');
  for (const target of pass.targets) {
    const { image, layout } = target;
    const { writable } = LAYOUTS[layout];
    const readOnly = aspectUsesOf(target).filter(({ format }) => !writable?.includes(format.aspect));
    if (image.samples !== pass.samples) throw stepError(pass, 'The attachments differ in `samples`. Make them agree.');
    if (!writable || !fitsLayout(image, layout) || (image.format.isColor && readOnly.length > 0)) {
      throw stepError(pass, `"${image.name}" cannot be attached in the layout ${layout}. Use rendering_local_read.`);
    }
    if (readOnly.some(({ load }) => load !== 'load' && load !== 'none')) {
      throw stepError(pass, `"${image.name}" is read-only in the layout ${layout}. Give it the load operation "load".`);
    }
    checkResolve(pass, target);
  }
  checkSingleSampled(pass);
}

/** `pass` is absent for a barrier between passes. */
export function checkBarrier(barrier: Barrier, pass?: Pass): void {
  if (!barrier.global && barrier.resources.length === 0)
    throw stepError(barrier, 'The barrier is empty. Remove `global`.');
  for (const side of ['src', 'dst'] as const) {
    const stages = barrier[`${side}Stages`];
    if (stages.length === 0)
      throw stepError(barrier, 'A barrier needs a stage on each side. Name one.', `${side}Stages`);
    const stray = barrier[`${side}Access`].find(
      (access) => !STAGES_OF_ACCESS[access].some((stage) => stages.includes(stage)),
    );
    if (stray) {
      const message = `No stage in ${side}Stages performs ${stray}. Add ${STAGES_OF_ACCESS[stray][0]}, or give ${side}Access.`;
      throw stepError(barrier, message, `${side}Stages`);
    }
  }
  barrier.resources.forEach((resource, place) => {
    if (!pass || resource.kind !== 'attachment') return;
    const layout = pass.targets.find(({ image }) => image === resource)?.layout;
    if (layout !== 'rendering_local_read' && layout !== 'general') {
      const cause = `"${resource.name}" is not attached in rendering_local_read or general (VUID 09555).`;
      throw stepError(barrier, `${cause} Use a global barrier.`, 'resources', place);
    }
  });
}

export function checkClear(pass: Pass, maps: Maps, clear: Clear): void {
  const { image, layout } = clear.target;
  if (maps.locations[pass.color.indexOf(clear.target)] === 'unused') {
    throw stepError(clear, `"${image.name}" has no location, so it cannot be cleared (VUID 09503). Map it first.`);
  }
  if (!clear.aspects.every(({ aspect }) => LAYOUTS[layout].writable?.includes(aspect))) {
    throw stepError(clear, `"${image.name}" is read-only in the layout ${layout}. Use a writable one.`);
  }
}

/** Returns whether a secondary is being recorded when the pass ends. */
export function checkRecording(pass: Pass, beginsInSecondary: boolean): boolean {
  let ownerIsSecondary = beginsInSecondary;
  let isSuspended = false;
  for (const step of pass.body) {
    if (step.op === 'record') {
      if (isSuspended) ownerIsSecondary = step.into === 'secondary';
      else if (ownerIsSecondary || step.into === 'next_primary') {
        throw stepError(step, 'The command buffer that began the pass must end or suspend it. Do that first.');
      }
    } else if (isSuspended !== (step.op === 'resume')) {
      throw stepError(
        step,
        isSuspended ? 'The pass is suspended. Resume it first.' : 'The pass is not suspended. Suspend it first.',
      );
    } else {
      isSuspended = step.op === 'suspend';
    }
  }
  if (isSuspended) throw stepError(pass, 'This pass ends while suspended. Resume it first.');
  return ownerIsSecondary;
}
