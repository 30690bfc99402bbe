import type { Case, Step, StepOf } from '../case/case';
import { CaseError, stepError } from '../case/case-error';
import { LIMITS } from '../case/limits';
import { usualMasks, type ResourceKind } from '../case/masks';
import { drawOf } from './draw';
import { shapeCountOf } from './mesh';
import { clearValueOf, imagesIn, rectangleWithin, passOf } from './pass';
import { named, resourcesOf } from './resources';
import {
  STORAGE_FORMAT,
  type Barrier,
  type Clear,
  type OuterStep,
  type Pass,
  type PassStep,
  type Scenario,
} from './scenario';

export const DEFAULT_SIZE: [number, number] = [13, 11];

function barrierOf(scenario: Scenario, pass: Pass | undefined, step: StepOf<'barrier'>, at: number): Barrier {
  const declared = [...imagesIn(scenario, pass), ...scenario.storage];
  const resources = (step.resources ?? []).map((name, place) =>
    named(declared, name, 'an attachment or a storage resource', ['steps', at, 'resources', place]),
  );
  const global = step.global ?? resources.length === 0;
  const covered = global
    ? [...(pass?.targets.map(({ image }) => image) ?? scenario.attachments), ...scenario.storage]
    : resources;
  const kinds = covered.map(({ kind, format }): ResourceKind =>
    kind === 'attachment' ? format.aspects[0].aspect : 'storage',
  );
  const usual = usualMasks(kinds.length > 0 ? kinds : ['color']);
  const { srcStages = usual.srcStages, srcAccess = usual.srcAccess, command = 2 } = step;
  const { dstStages = usual.dstStages, dstAccess = usual.dstAccess } = step;
  return { op: 'barrier', at, command, global, resources, srcStages, srcAccess, dstStages, dstAccess };
}

function clearOf(pass: Pass, step: StepOf<'clear'>, at: number, ordinal: number): Clear {
  const images = pass.targets.map(({ image }) => image);
  const image = named(images, step.attachment, 'attached to this pass', ['steps', at, 'attachment']);
  const target = pass.targets[images.indexOf(image)];
  const aspects = target.aspects.filter(({ aspect }) => !step.aspect || aspect === step.aspect);
  if (aspects.length === 0)
    throw stepError({ at }, `"${image.name}" has no such aspect in this pass. Remove the field.`, 'aspect');
  const rect = rectangleWithin(pass.area, step.rect, ['steps', at, 'rect']);
  const value = clearValueOf(image, step.value, `clear ${ordinal}`, ['steps', at, 'value']);
  return { op: 'clear', at, target, aspects, rect, value };
}

function passStepOf(scenario: Scenario, pass: Pass, step: Step, at: number, ordinal: number): PassStep {
  switch (step.op) {
    case 'draw':
      return drawOf(scenario, pass, step, at, ordinal);
    case 'barrier':
      return barrierOf(scenario, pass, step, at);
    case 'clear':
      return clearOf(pass, step, at, ordinal);
    case 'begin':
    case 'end':
    case 'transition':
      throw stepError({ at }, `A "${step.op}" step cannot be inside a pass. End the pass first.`);
    default:
      return { ...step, at };
  }
}

function outerStepOf(scenario: Scenario, step: Step, at: number): OuterStep {
  switch (step.op) {
    case 'begin':
      return passOf(scenario, step, at);
    case 'barrier':
      return barrierOf(scenario, undefined, step, at);
    case 'record':
      return { ...step, at };
    case 'transition': {
      const images = [...scenario.attachments, ...scenario.storage.filter(({ kind }) => kind === 'image')];
      const image = named(images, step.image, 'an image', ['steps', at, 'image']);
      return { op: 'transition', at, image, to: step.to, discard: step.discard ?? false, command: step.command ?? 2 };
    }
    default:
      throw stepError({ at }, `A "${step.op}" step needs a pass. Put a "begin" step before it.`);
  }
}

function refuseOversize({ width, height, layers, attachments, storage }: Scenario): void {
  let texels = width * height * storage.length;
  let bytes = texels * STORAGE_FORMAT.aspects[0].bytes;
  for (const { name, format, size = [width, height], samples, mipLevel, baseLayer } of attachments) {
    if (size[0] < width || size[1] < height) {
      const message = `The image is smaller than the case's \`size\`. Make it at least [${width}, ${height}].`;
      throw new CaseError(['attachments', name, 'size'], message);
    }
    const own = size[0] * size[1] * samples * (layers + baseLayer) * 4 ** mipLevel;
    texels += own;
    for (const aspect of format.aspects) bytes += own * aspect.bytes;
  }
  const excess =
    texels > LIMITS.texels ? `${LIMITS.texels} texels` : bytes > LIMITS.imageBytes && `${LIMITS.imageBytes} bytes`;
  if (excess) throw new CaseError(['size'], `The images hold more than ${excess} in all. Make them smaller.`);
}

/** This comes before any shape is made. */
function refuseTooManyShapes({ steps }: Case): void {
  let shapes = 0;
  steps.forEach((step, at) => {
    if (step.op === 'draw' && step.mesh) shapes += shapeCountOf(step.mesh);
    if (shapes > LIMITS.shapes)
      throw stepError({ at }, `By this step the case has more than ${LIMITS.shapes} shapes. Use fewer.`, 'mesh');
  });
}

/** Fills in the defaults of a case that fits the schema, and groups its steps into passes. */
export function scenarioOf(testCase: Case): Scenario {
  const [width, height] = testCase.size ?? DEFAULT_SIZE;
  const { layers = 1, build = {} } = testCase;
  const scenario: Scenario = { width, height, layers, ...resourcesOf(testCase), steps: [], build };
  refuseOversize(scenario);
  refuseTooManyShapes(testCase);

  const ordinals = new Map<Step['op'], number>();
  let pass: Pass | undefined;
  for (const [at, step] of testCase.steps.entries()) {
    const ordinal = (ordinals.get(step.op) ?? 0) + 1;
    ordinals.set(step.op, ordinal);
    if (pass && step.op === 'end') {
      pass = undefined;
    } else if (pass) {
      pass.body.push(passStepOf(scenario, pass, step, at, ordinal));
    } else {
      const filled = outerStepOf(scenario, step, at);
      scenario.steps.push(filled);
      if (filled.op === 'begin') pass = filled;
    }
  }
  if (pass) throw stepError(pass, 'This pass never ends. Add an "end" step.');
  return scenario;
}
