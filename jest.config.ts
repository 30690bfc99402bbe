/** @jest-config-loader-options {"transpileOnly": true} */
import type { Config } from 'jest';

const usualDrivers = process.env.LOCALREAD_TARGET ? 'system' : 'lavapipe,swiftshader';
/** Any value of `--driver`, separated by commas. */
const drivers = (process.env.LOCALREAD_DRIVERS || usualDrivers).split(',').map((driver) => driver.trim());

/** ts-jest only transpiles, because tsconfig.json sets `isolatedModules`. `npm run typecheck` checks the types. */
const typescript: Config = {
  transform: {
    '\\.ts$|[/\\\\]pixelmatch[/\\\\].*\\.js$': [
      'ts-jest',
      { tsconfig: { module: 'commonjs', moduleResolution: 'bundler', allowJs: true, rootDir: '.' } },
    ],
  },
  // pixelmatch is published as an ES module only.
  transformIgnorePatterns: ['[/\\\\]node_modules[/\\\\](?!pixelmatch[/\\\\])'],
  moduleNameMapper: { '^(\\.\\.?/.*)\\.js$': ['$1.js', '$1'] },
};

const config: Config = {
  maxWorkers: '100%',
  // Some tests start real drivers, on machines that may be busy.
  testTimeout: 120_000,
  globalSetup: '<rootDir>/suite/specs/build-first.ts',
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
