import type { Architecture } from './debian';

/** Debian packages to fetch. */
export interface Download {
  packages: string[];
  /** Debian suites. The packages come from the last. */
  suites: string[];
  /** Which dependencies come too: none, those that this system lacks, or all down to the C library. */
  dependencies: 'none' | 'missing' | 'all';
  /** By default that of this process. */
  architecture?: Architecture;
}

/** The version of each package, by name. */
export type Versions = Record<string, string>;
