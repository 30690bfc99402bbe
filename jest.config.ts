/** @jest-config-loader-options {"transpileOnly": true} */
import { availableParallelism } from 'node:os';
import type { Config } from 'jest';

const usualDrivers = process.env.LOCALREAD_TARGET ? 'system' : 'lavapipe,swiftshader';
/** Any value of `--driver`, separated by commas. */
const drivers = (process.env.LOCALREAD_DRIVERS || usualDrivers).split(',').map((driver) => driver.trim());

const typescript: Config = {
  transform: { '\\.ts$|[/\\\\]pixelmatch[/\\\\].*\\.js$': '<rootDir>/tools/setup/jest-transform.js' },
  // In the sandbox each use of a global goes through a proxy, which makes the model and the routes many times slower.
  sandboxInjectedGlobals: [
    ...(['Array', 'Infinity', 'JSON', 'Map', 'Math', 'Number', 'Object', 'Set', 'String'] as const),
    ...(['Float32Array', 'Int32Array', 'Uint8Array', 'Uint32Array'] as const),
  ],
  setupFiles: ['<rootDir>/tools/setup/jest-setup.ts'],
  // pixelmatch is published as an ES module only.
  transformIgnorePatterns: ['[/\\\\]node_modules[/\\\\](?!pixelmatch[/\\\\])'],
  moduleNameMapper: { '^(\\.\\.?/.*)\\.js$': ['$1.js', '$1'] },
};

const config: Config = {
  // Tests that wait for a time limit or a browser would leave a core idle.
  maxWorkers: availableParallelism() + (process.env.LOCALREAD_JOBS ? 0 : 1),
  // Some tests start real drivers, on machines that may be busy.
  testTimeout: 120_000,
  globalSetup: '<rootDir>/suite/specs/build-first.ts',
  testSequencer: '<rootDir>/tools/setup/jest-sequencer.js',
  projects: [
    {
      ...typescript,
      displayName: 'unit',
      roots: ['<rootDir>/cases', '<rootDir>/suite', '<rootDir>/tools'],
      testMatch: ['**/*.test.ts'],
    },
    ...drivers.map((driver) => ({
      ...typescript,
      displayName: driver,
      roots: ['<rootDir>/suite/specs'],
      testMatch: ['**/*.spec.ts'],
      testEnvironment: '<rootDir>/suite/specs/environment.ts',
      testEnvironmentOptions: { driver },
    })),
  ],
};

export default config;
