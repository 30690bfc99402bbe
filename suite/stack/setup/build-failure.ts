import path from 'node:path';
import { writeWhole } from '../../common/files';
import { cacheFolder } from '../../common/paths';
import { Lacking } from '../advice';
import { hasBundle } from './bundle';
import { ProgramFailed } from './programs';

/** What CMake and cmake-js print when something is not installed. */
const SIGNS: [RegExp, string][] = [
  [/CMAKE_CXX_COMPILER|compiler set in environment|toolset is not installed/, 'a C++20 compiler'],
  [/CMAKE_MAKE_PROGRAM/, 'make'],
  [/Could not find VULKAN_INCLUDE/, 'the Vulkan headers'],
  [/Could not find JSON_INCLUDE/, 'nlohmann JSON'],
  [/Could not find SHADERC_/, 'shaderc'],
  [/Could not find SPIRV/, 'SPIRV-Tools'],
];

/** Turns the log of a build that lacks something into a few lines. Any other error stays as it is. */
export function explainBuildFailure(error: unknown): unknown {
  if (!(error instanceof ProgramFailed)) return error;
  const lacking = SIGNS.find(([sign]) => sign.test(error.log))?.[1];
  // With the bundle's own headers the fault is in the sources, and whoever changed them wants the compiler's words.
  if (!lacking && hasBundle()) return error;
  const log = path.join(cacheFolder(), 'build.log');
  writeWhole(log, error.log);
  const cause = lacking
    ? `cannot find ${lacking}`
    : 'failed, perhaps because the Vulkan headers or the compiler are old';
  return new Lacking(`the build ${cause}. Its log is ${log}.`);
}
