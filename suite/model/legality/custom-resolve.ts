// The two features of VK_EXT_custom_resolve: resolves by draws, and the fragment region.
import { CaseError, stepError } from '../../case/case-error';
import { isWhollyWritable } from '../../case/layouts';
import { drawsOf, resolveTargetOf, type Draw, type Pass, type Scenario } from '../../scenario/scenario';
import { overlap } from '../../scenario/shapes';
import { fitsLayout } from './between-passes';
import { firstRepeat } from './maps';

/** The fields of `build` that know of resolve targets, or that need not. */
const BUILD_FIELDS = [
  'pipelines',
  'inputArrays',
  'inputPassing',
  'inputReads',
  'readFlow',
  'outputVariables',
  'optimizer',
  'shadingRate',
  'densityMap',
];
/** A resolve target starts undefined, and the rest would need its format in more places. */
const NOT_IN_RESOLVES = ['blend', 'mask', 'disable', 'ordered', 'perSample', 'glsl'] as const;

function checkTargets(pass: Pass, resolving: Pass): void {
  for (const source of pass.targets) {
    const target = resolveTargetOf(pass, source);
    const refuse = (message: string): never => {
      throw stepError(pass, message, 'customResolve', source.image.name);
    };
    if (source.resolve) refuse('A pass cannot mix custom and fixed resolves (VUID 11516). Remove `resolve`.');
    if (source.image.singleSampled) refuse('A custom resolve needs a multisample image. Remove `samples`.');
    if (!target) continue;
    const { image, layout, aspects } = target;
    if (source.image.samples === 1 || image.samples > 1 || aspects.length === 0)
      refuse('A custom resolve goes from a multisample image to a single-sample one with the same aspect. Change one.');
    if (!fitsLayout(image, layout) || !isWhollyWritable(layout))
      refuse(`"${image.name}" cannot be resolved to in the layout ${layout}. Give it a writable one.`);
  }
  const images = resolving.targets.map(({ image }) => image);
  const besides = drawsOf(pass).flatMap(({ reads, textures }) => [...reads.map(({ image }) => image), ...textures]);
  const misused = images[firstRepeat(images)] ?? images.find((image) => besides.includes(image));
  if (misused) throw stepError(pass, `The pass has another use for "${misused.name}". Add an image.`, 'customResolve');
}

function checkResolvingDraw(draw: Draw, earlier: Draw[]): void {
  const field = NOT_IN_RESOLVES.find((name) => draw[name]);
  if (field) throw stepError(draw, 'A draw that resolves cannot have this field. Remove it.', field);
  if (draw.instances > 1 || draw.mesh?.overlaps || earlier.some(({ scissor }) => overlap(scissor, draw.scissor)))
    throw stepError(draw, 'Overdraw in a custom resolve is undefined. Draw each pixel once, as with `scissor`.');
}

function checkSteps(pass: Pass): void {
  const resolves: Draw[] = [];
  for (const step of pass.body) {
    if (step.op === 'record' || step.op === 'suspend')
      throw stepError(step, 'The suite records a pass with a custom resolve in one piece. Remove the step.');
    if (step.op === 'draw' && (step.undefinedFormats || step.colorCount !== undefined))
      throw stepError(step, 'In a pass with a custom resolve, a pipeline declares every format. Leave none out.');
    if (step.op === 'draw' && step.resolves) {
      checkResolvingDraw(step, resolves);
      resolves.push(step);
    } else if (resolves.length > 0 && (step.op === 'draw' || step.op === 'clear')) {
      throw stepError(step, 'Once the resolve has begun, only draws that resolve may write. Move the step before it.');
    }
  }
  if (resolves.length === 0) throw stepError(pass, 'No draw resolves. Give one `resolves`.', 'customResolve');
}

export function checkCustomResolve({ build }: Scenario, pass: Pass): void {
  if (!pass.resolving && !pass.fragmentRegion) return;
  const [field] = Object.entries(build).find(([name, value]) => value && !BUILD_FIELDS.includes(name)) ?? [];
  if (field)
    throw new CaseError(['build', field], `With VK_EXT_custom_resolve, a case takes only ${BUILD_FIELDS.join(', ')}.`);
  const perSample = pass.fragmentRegion && drawsOf(pass).find((draw) => draw.perSample);
  if (perSample)
    throw stepError(
      perSample,
      'The fragment region rules out sample shading (VUID 11521). Use `sampleMask`.',
      'perSample',
    );
  if (!pass.resolving) return;
  if (build.pipelines === 'shader_objects') {
    const cause = "With shader objects, a resolve cannot have its targets' one sample (VUID 08644).";
    throw new CaseError(['build', 'pipelines'], `${cause} Use a pipeline.`);
  }
  if (pass.manualSync)
    throw stepError(pass, 'A pass with a custom resolve cannot do its own. Remove the field.', 'manualSync');
  checkTargets(pass, pass.resolving);
  checkSteps(pass);
}
