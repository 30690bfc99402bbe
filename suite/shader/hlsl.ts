// Real HLSL is written for DXC. These respell, within each line, what glslang takes otherwise.
import { withoutComments } from './includes';

/** Structured buffers come out as BufferBlock, which later versions lack. */
export const HLSL_SPIRV_MINOR = 3;

const RESPELLINGS: [RegExp, string][] = [
  // A swizzle of a whole number, as in 0.xxx.
  [/(?<![\w.])(\d+)\.([xr]{1,4})\b/g, '($1).$2'],
  // A keyword of effect files, which DXC allows as a name.
  [/\btexture\b(?<!#\s*include.*)/g, 'texture_'],
];

export function respelt(hlsl: string): string {
  return RESPELLINGS.reduce((text, [pattern, put]) => text.replace(pattern, put), withoutComments(hlsl));
}
