/** The ways to get the bundled stack on a Linux that is not Debian 12 or 13. */
export function linuxChoices(): string {
  return [
    'Set-up is automatic only on Debian 12 and 13. Here, do one of these (docs/setup.md has more):',
    '  - Set LOCALREAD_DEBIAN_MIRROR to the address of a Debian mirror, and run this again.',
    '  - Run `localread setup --export FILE` on a machine that is set up, and `localread setup --import FILE` here.',
    '  - Build the Containerfile, and work in that container.',
  ].join('\n');
}
