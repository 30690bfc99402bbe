// Debian's names for releases, architectures and library folders.
import { existsSync, readFileSync } from 'node:fs';

const ARCHITECTURES = {
  amd64: { node: 'x64', triplet: 'x86_64-linux-gnu' },
  arm64: { node: 'arm64', triplet: 'aarch64-linux-gnu' },
  armhf: { node: 'arm', triplet: 'arm-linux-gnueabihf' },
  i386: { node: 'ia32', triplet: 'i386-linux-gnu' },
  loong64: { node: 'loong64', triplet: 'loongarch64-linux-gnu' },
  ppc64el: { node: 'ppc64', triplet: 'powerpc64le-linux-gnu' },
  riscv64: { node: 'riscv64', triplet: 'riscv64-linux-gnu' },
  s390x: { node: 's390x', triplet: 's390x-linux-gnu' },
};

export type Architecture = keyof typeof ARCHITECTURES;

/** That of Node, not of the kernel, which may be 64-bit under a 32-bit system. */
export function hostArchitecture(): Architecture {
  const names = Object.keys(ARCHITECTURES) as Architecture[];
  return names.find((name) => ARCHITECTURES[name].node === process.arch) ?? 'amd64';
}

/** Where packages put their libraries, from the folder into which they were unpacked. */
export function libraryFolder(architecture: Architecture = hostArchitecture()): string {
  return `usr/lib/${ARCHITECTURES[architecture].triplet}`;
}

/** Such as `x86_64`. */
export function processorName(): string {
  return ARCHITECTURES[hostArchitecture()].triplet.split('-')[0];
}

/** `bookworm` or `trixie`, if this system is Debian 12 or 13. */
export function debianRelease(): 'bookworm' | 'trixie' | undefined {
  const text = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '';
  const lines = text.split('\n');
  const releases = lines.includes('ID=debian') ? (['bookworm', 'trixie'] as const) : [];
  return releases.find((name) => lines.includes(`VERSION_CODENAME=${name}`));
}

/** Such as `2.36`, on Linux with glibc. */
export function glibcVersion(): string | undefined {
  // Or the report would look up the name of every socket's host.
  Object.assign(process.report, { excludeNetwork: true });
  return (process.report.getReport() as { header: { glibcVersionRuntime?: string } }).header.glibcVersionRuntime;
}
