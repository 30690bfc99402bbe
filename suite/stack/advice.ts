// What to do next, on a system where set-up cannot do everything.
import { hasBundle } from './setup/bundle';

const SDK_ADVICE: Partial<Record<NodeJS.Platform, string>> = {
  win32: 'Install CMake, Visual Studio with C++, the Vulkan SDK 1.4 or newer, and nlohmann JSON (from vcpkg).',
  darwin:
    'Run `xcode-select --install` and `brew install cmake nlohmann-json`, and install the Vulkan SDK 1.4 or newer.',
};
const OTHER_ADVICE =
  'Install CMake, a C++20 compiler, nlohmann JSON and the Vulkan SDK 1.4 or newer, and set VULKAN_SDK.';

export function setUpAdvice(): string {
  if (hasBundle()) return 'Set-up needs `sudo apt-get install cmake make g++` and a Debian mirror. It brings the rest.';
  return SDK_ADVICE[process.platform] ?? OTHER_ADVICE;
}
