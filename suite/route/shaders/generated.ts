// Takes a generated fragment shader through the case's forms, and on to SPIR-V.
import type { Build } from '../../case/case';
import { CaseError } from '../../case/case-error';
import { remembering } from '../../common/remember';
import { DEFAULT_SPIRV_MINOR } from '../../shader/glsl';
import { optimized, SpirvModule } from '../../shader/module';
import { withoutPlaceholderIndices } from '../../shader/spirv';
import type { PlanBuilder } from '../builder/plan-builder';
import { applyForms } from './forms/forms';
import { glslOf, type Program, type Rewrite } from './program';

const recallModule = remembering(2, (spirv: Uint8Array) => spirv.length);

/** Undefined stands for the compiler's default. */
function minorVersionOf({ leastVersion }: Program, { spirvVersion }: Build): number | undefined {
  const minor = spirvVersion ? Number(spirvVersion.at(-1)) : Math.max(leastVersion, DEFAULT_SPIRV_MINOR);
  if (minor >= leastVersion) return minor === DEFAULT_SPIRV_MINOR ? undefined : minor;
  const remedy = `Use "v1_${leastVersion}" or later.`;
  throw new CaseError(['build', 'spirvVersion'], `Another of the case's shader forms needs a newer SPIR-V. ${remedy}`);
}

function rewritten(spirv: Uint8Array, rewrites: Rewrite[]): Uint8Array {
  if (rewrites.length === 0) return spirv;
  const module = new SpirvModule(spirv);
  for (const rewrite of rewrites) rewrite(module);
  return module.toSpirv();
}

/** Returns the name of the shader's blob. */
export function generatedFragment(builder: PlanBuilder, program: Program, build: Build): string {
  applyForms(program, build);
  const { debugInfo, optimizerFlags, entryPoint, specialization } = program;
  const spirvMinor = minorVersionOf(program, build);
  const glsl = glslOf(program, spirvMinor);
  const spirv = recallModule(glsl, () => {
    const options = debugInfo || spirvMinor !== undefined ? { debugInfo, spirvMinor } : undefined;
    const compiled = withoutPlaceholderIndices(builder.compile(glsl, 'fragment', 'generated', options));
    const early = rewritten(compiled, program.beforeOptimizer);
    return rewritten(optimizerFlags.length > 0 ? optimized(early, optimizerFlags) : early, program.afterOptimizer);
  });
  const name = builder.shader('fragment', glsl, spirv);
  Object.assign(builder.sources[name], {
    entryPoint,
    specialization: specialization.map((word, id) => ({ id, bytes: [...new Uint8Array(Uint32Array.of(word).buffer)] })),
  });
  return name;
}
