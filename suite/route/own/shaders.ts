// Compiles a draw's own shaders, and gives their specialization constants their values.
import { shaderNamed } from '../../catalogue/own-files';
import { remembering } from '../../common/remember';
import { suggestion } from '../../common/suggest';
import { keyOf, SpirvModule, validate } from '../../shader/module';
import { constantsOf, reflect, type Constant, type Reflection } from '../../shader/reflect';
import { spirvOf, type OwnStage } from '../../shader/shader-file';
import type { OwnDraw, OwnShader } from './context';
import { scalarBytes } from './packing';

// The routes and the draws of a case, and often its neighbours, name the same shaders.
const recallConstants = remembering<Constant[]>(1, () => 1024);
const recallReflection = remembering<Reflection>(4, () => 256 * 1024);

const isNamed = ({ id, name }: Constant, key: string): boolean => key === name || key === `${id}`;

function needsScalarLayout(spirv: Uint8Array): boolean {
  try {
    validate(spirv, true);
    return false;
  } catch {
    return true;
  }
}

function load(context: OwnDraw, stage: OwnStage, name: string, known: Constant[]): OwnShader {
  const { builder, own } = context;
  const entryPoint = stage === 'vertex' ? own.vertexEntryPoint : own.entryPoint;
  const defines = Object.fromEntries(Object.entries(own.defines ?? {}).map(([macro, value]) => [macro, `${value}`]));
  const source = context.blaming([stage], () => shaderNamed(builder.caseFile, name, own));
  const spirv = context.blaming([stage], () => spirvOf(source, stage, { entryPoint, defines }));
  if (needsScalarLayout(spirv)) builder.needs.features.add('scalarBlockLayout');

  const values = new Map<number, number | boolean>();
  const digest = keyOf(spirv);
  const specialization = recallConstants(digest, () => constantsOf(new SpirvModule(spirv))).flatMap((constant) => {
    known.push(constant);
    const [key, value] = Object.entries(own.specialization ?? {}).find(([given]) => isNamed(constant, given)) ?? [];
    if (key === undefined || value === undefined || values.has(constant.id)) return [];
    const bytes = context.blaming(['specialization', key], () => scalarBytes(constant.type, value));
    values.set(constant.id, constant.type.scalar === 'bool' ? !!value : Number(value));
    return { id: constant.id, bytes: [...bytes] };
  });
  const reflection = recallReflection([digest, stage, entryPoint, ...values].join(' '), () =>
    context.blaming([stage], () => reflect(spirv, stage, entryPoint, values), `${source.file}: `),
  );
  return { ...reflection, stage, source, spirv, specialization };
}

export function ownShadersOf(context: OwnDraw): { fragment: OwnShader; vertex?: OwnShader } {
  const { own, draw } = context;
  const constants: Constant[] = [];
  const fragment = load(context, 'fragment', own.fragment, constants);
  const vertex = own.vertex === undefined ? undefined : load(context, 'vertex', own.vertex, constants);
  const unknown = Object.keys(own.specialization ?? {}).find((key) => !constants.some((other) => isNamed(other, key)));
  if (unknown !== undefined && !draw.probe) {
    const hint = suggestion(
      unknown,
      constants.map(({ id, name }) => name || `${id}`),
    );
    context.refuse(
      `"${unknown}" is no specialization constant of these shaders. ${hint}`,
      'glsl',
      'specialization',
      unknown,
    );
  }
  return { fragment, vertex };
}
