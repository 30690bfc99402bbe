import { fromCompiler } from './compiler';

export { GlslError } from './compiler';

/** Each stage, with the extension that its GLSL files have. */
export const GLSL_EXTENSIONS = {
  vertex: 'vert',
  tessellation_control: 'tesc',
  tessellation_evaluation: 'tese',
  geometry: 'geom',
  task: 'task',
  mesh: 'mesh',
  fragment: 'frag',
  compute: 'comp',
} as const;

export type ShaderStage = keyof typeof GLSL_EXTENSIONS;

/** What `#include "written"` means in the file named `from`. */
export interface Include {
  from: string;
  written: string;
  name: string;
  text: string;
}

export interface CompileOptions {
  /** 0 for SPIR-V 1.0, up to 6. */
  spirvMinor?: number;
  debugInfo?: boolean;
  isHlsl?: boolean;
  /** The function to compile, in HLSL. */
  entryPoint?: string;
  defines?: Record<string, string>;
  includes?: Include[];
}

/** SPIR-V 1.6 would turn `discard` into an instruction that needs a feature. */
export const DEFAULT_SPIRV_MINOR = 5;

/** Unoptimised SPIR-V for Vulkan 1.3. `name` labels errors. The result is shared: copy it before changing it. */
export function compileGlsl(source: string, stage: ShaderStage, name: string, options?: CompileOptions): Uint8Array {
  const settings = options ? JSON.stringify([name, options]) : '';
  return fromCompiler(`${stage}${settings}\n${source}`, (compiler) => {
    const { spirvMinor = DEFAULT_SPIRV_MINOR, entryPoint = 'main', defines = {}, includes = [] } = options ?? {};
    return compiler.compile(source, stage, name, { ...options, spirvMinor, entryPoint, defines, includes });
  });
}
