// What to do next, on a system where set-up cannot do everything.
import { CannotRun } from '../common/errors';
import { currentBundle } from './setup/bundle';
import { linuxChoices } from './setup/linux-choices';

const SDK_ADVICE: Partial<Record<NodeJS.Platform, string>> = {
  win32:
    'Install CMake, Visual Studio with C++ and the Vulkan SDK 1.4 or newer. Run `vcpkg install nlohmann-json`, and set VCPKG_ROOT.',
  darwin:
    'Run `xcode-select --install` and `brew install cmake nlohmann-json`, and install the Vulkan SDK 1.4 or newer.',
};
const OTHER_SDK = 'nlohmann JSON and the Vulkan SDK 1.4 or newer, and set VULKAN_SDK';

export function setUpAdvice(): string {
  const bundle = currentBundle();
  if (bundle?.flavour === 'portable') return 'A build needs CMake, make and a C++20 compiler. Set-up brings the rest.';
  if (bundle) return 'Set-up needs `sudo apt-get install cmake make g++` and a Debian mirror. It brings the rest.';
  if (process.platform === 'linux') return `${linuxChoices()}\n  - For your own driver alone, install ${OTHER_SDK}.`;
  return SDK_ADVICE[process.platform] ?? `Install CMake, a C++20 compiler, ${OTHER_SDK}.`;
}

/** Something is not installed. The message ends with how to get it. */
export class Lacking extends CannotRun {
  constructor(problem: string) {
    super(`${problem}\n${setUpAdvice()}`);
  }
}
