import { stepError, type CasePath } from '../../case/case-error';
import type { OwnShaders } from '../../catalogue/own-files';
import { CannotRun } from '../../common/errors';
import type { Draw } from '../../scenario/scenario';
import type { Reflection, Variable } from '../../shader/reflect';
import { placeOf, type OwnStage, type ShaderFile } from '../../shader/shader-file';
import type { Remark, ShaderSource } from '../draft';
import type { PlanBuilder } from '../builder/plan-builder';

/** One of a draw's own shaders, compiled and read. */
export interface OwnShader extends Reflection {
  stage: OwnStage;
  source: ShaderFile;
  spirv: Uint8Array;
  specialization: NonNullable<ShaderSource['specialization']>;
}

/** A draw with its own shaders, while its plan is made. */
export class OwnDraw {
  constructor(
    readonly builder: PlanBuilder,
    readonly draw: Draw,
    readonly own: OwnShaders,
  ) {}

  /** `field` starts from the draw. */
  refuse(message: string, ...field: CasePath): never {
    throw stepError(this.draw, message, ...field);
  }

  remark(weight: Remark['weight'], message: string, ...field: CasePath): void {
    this.builder.remarks.push({ weight, mistake: stepError(this.draw, message, ...field) });
  }

  /** Lays what is wrong with a file at the field of `glsl` that names it. */
  blaming<Result>(field: CasePath, work: () => Result, prefix = ''): Result {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof CannotRun) || 'path' in error) throw error;
      this.refuse(prefix + error.message, 'glsl', ...field);
    }
  }
}

/** Such as `"albedo" (light.frag:4:20)`. */
export function mention({ source }: OwnShader, { name }: Pick<Variable, 'name'>): string {
  return `${/^[^@]/.test(name) ? `"${name}"` : 'a variable'} (${placeOf(source, name)})`;
}
