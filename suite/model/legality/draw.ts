import { stepError, type CasePath } from '../../case/case-error';
import { LAYOUTS } from '../../case/layouts';
import { entryFor } from '../../common/entry-for';
import { planeName, type Draw, type Pass, type Scenario } from '../../scenario/scenario';
import { aspectUseOf } from '../../scenario/aspect-uses';
import { isSameAspect, type Effects } from '../effects';
import { firstRepeat } from './maps';

interface Context {
  scenario: Scenario;
  pass: Pass;
  draw: Draw;
  effects: Effects;
  refuse: (message: string, ...field: CasePath) => never;
}

function checkReads({ scenario, draw, pass, effects: { sources }, refuse }: Context): void {
  sources.forEach(({ image, format, target }, place) => {
    const name = planeName(image, format);
    const refuseRead = (message: string): never => refuse(message, 'reads', place);
    const { index, quantised } = draw.reads[place];
    const layout = target?.layout ?? image.layout;
    if (
      draw.reads.some((other, at) => at < place && other.index === index && sources[at].format.aspect === format.aspect)
    ) {
      refuseRead('This input is declared twice (VUID 08727). Remove one.');
    }
    if (!LAYOUTS[layout].readable.includes(format.aspect)) {
      refuseRead(`"${name}" cannot be read in the layout ${layout}. Use rendering_local_read or general.`);
    }
    if (draw.undefinedFormats?.includes(image.name))
      refuseRead(`The pipeline has no format for "${name}". Do not read it.`);
    if (!target && scenario.build.pipelines === 'shader_objects') {
      refuseRead('Shader objects cannot read an image outside the pass (VUID 09597). Use a pipeline.');
    }
    if (draw.perSample && image.samples > 1 && image.samples !== pass.samples) {
      refuseRead(`"${name}" has another sample count than the pass. Remove \`perSample\`.`);
    }
    const readsOtherSamples = image.samples > 1 && image.samples === pass.samples && !draw.perSample;
    if (target && readsOtherSamples && draw.sampleMask !== undefined && !pass.fragmentRegion) {
      refuseRead('Samples that the invocation does not cover are undefined. Add `perSample`.');
    }
    if (quantised && !format.channels.every(({ bits, numeric }) => bits === 8 && numeric.endsWith('norm'))) {
      refuseRead('Only 8-bit unorm and snorm colour can be checked for quantisation. Remove `quantised`.');
    }
  });
}

function checkWrites({ scenario: { build }, pass, draw, effects, refuse }: Context): void {
  const repeat = firstRepeat(draw.writes.map(({ location }) => location));
  if (repeat >= 0)
    refuse(`Duplicate location ${draw.writes[repeat].location}. Write each location once.`, 'writes', repeat);
  for (const aspect of ['depth', 'stencil'] as const) {
    if (draw[aspect] && !aspectUseOf(pass.depthStencil, aspect)) {
      refuse(`The pass has no ${aspect} to test against. Attach it with \`depthStencil\`.`, aspect);
    }
    if (draw[aspect] && draw.undefinedFormats?.some((name) => name === pass.depthStencil?.image.name)) {
      refuse(`The pipeline has no ${aspect} format to test with. Remove the test.`, aspect);
    }
  }
  for (const { image, format, target } of effects.written) {
    if (draw.undefinedFormats?.includes(image.name)) {
      refuse(`The pipeline has no format for "${image.name}" (VUID 08963). Mask it, or drop its output.`, 'writes');
    }
    if (target && !LAYOUTS[target.layout].writable?.includes(format.aspect)) {
      refuse(`"${planeName(image, format)}" is read-only in the layout ${target.layout}. Turn its writes off.`);
    }
  }
  for (const { image } of pass.targets) {
    if (entryFor(draw.blend, image.name) && image.format.aspects[0].shaderType !== 'float') {
      refuse(`${image.format.name} cannot be blended. Use a normalised or float format.`, 'blend', image.name);
    }
  }
  if (draw.colorCount !== undefined && (build.dynamicBlend || build.pipelines === 'shader_objects')) {
    refuse('Dynamic blend state covers every attachment of the pass. Use a pipeline that holds its own.', 'colorCount');
  }
  if (draw.alphaToCoverage && !draw.writes.some(({ location, value }) => location === 0 && !value)) {
    refuse('Alpha-to-coverage needs a hashed output at location 0. Add 0 to `writes`.', 'alphaToCoverage');
  }
}

function checkFeedback({ pass, draw, effects: { sources, written }, refuse }: Context): void {
  sources.forEach((source, place) => {
    const { image, format, target } = source;
    const name = planeName(image, format);
    const refuseRead = (message: string): never => refuse(message, 'reads', place);
    const isOrdered = draw.ordered?.includes(format.aspect);
    const isFeedback = written.some((aspect) => isSameAspect(aspect, source));
    const writesOtherAspect = written.some((aspect) => aspect.image === image && aspect.format !== format);
    if (writesOtherAspect && target && LAYOUTS[target.layout].writable?.includes(format.aspect)) {
      refuseRead(`Reading "${name}" while writing the other aspect is undefined. Use a layout where it is read-only.`);
    }
    if (!isFeedback) return;
    if (draw.instances > 1 && !isOrdered) {
      refuseRead(`Overlapping instances race on "${name}". Use one draw each with barriers, or \`ordered\`.`);
    }
    // A case's own shader may keep to the samples that it covers, which its route checks.
    const coversOneSampleOnce = Number.isInteger(Math.log2(draw.sampleMask ?? 0)) && draw.instances === 1 && !draw.mesh;
    if (image.samples > 1 && !draw.perSample && !draw.glsl && !(pass.fragmentRegion && coversOneSampleOnce))
      refuseRead(`Feedback on "${name}" would mix samples. Add \`perSample\`.`);
    if (pass.feedbackOnly && !pass.feedbackOnly.includes(image.name)) {
      refuseRead(`"${name}" is read and written without the feedback flag (VUID 11797). Add it to \`feedbackOnly\`.`);
    }
  });
}

function checkStorage({ scenario, draw, effects, refuse }: Context): void {
  if (draw.storageReads.length + draw.storageWrites.length === 0) return;
  if (scenario.layers > 1 || draw.glsl) refuse('Storage needs one layer and generated shaders. Remove it.');
  if (firstRepeat([...draw.storageReads, ...draw.storageWrites]) >= 0) {
    refuse('A fragment may be shaded twice, so a draw uses each storage resource once. Use a second resource.');
  }
  if (draw.storageWrites.length === 0) return;
  if (draw.instances > 1 || draw.perSample || draw.sampleMask !== undefined) {
    refuse('Several invocations would store to one slot. Shade each pixel once.', 'storageWrites');
  }
  if (effects.sources.some((source) => effects.written.some((aspect) => isSameAspect(aspect, source)))) {
    refuse('A fragment shaded twice would store what it fed back. Store in a draw of its own.', 'storageWrites');
  }
}

function checkTextures({ pass, draw, refuse }: Context): void {
  draw.textures.forEach((image, place) => {
    if (pass.targets.some((target) => target.image === image || target.resolve?.image === image)) {
      refuse(
        `"${image.name}" belongs to the pass, so it cannot be sampled. Read it as an input.`,
        'glsl',
        'textures',
        place,
      );
    }
  });
}

export function checkDraw(scenario: Scenario, pass: Pass, draw: Draw, effects: Effects): void {
  const refuse = (message: string, ...field: CasePath): never => {
    throw stepError(draw, message, ...field);
  };
  for (const check of [checkReads, checkWrites, checkFeedback, checkStorage, checkTextures]) {
    check({ scenario, pass, draw, effects, refuse });
  }
}
