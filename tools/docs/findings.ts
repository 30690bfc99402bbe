// Reads the findings of docs/driver-findings.md, which is the one list from which they are counted.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { CannotRun } from '../../suite/common/errors';
import { packageRoot } from '../../suite/common/paths';
import { table } from './markdown';

const PAGE = 'docs/driver-findings.md';

const STANDINGS = {
  settled: 'The normative text requires it, in one passage or in several together',
  proposal: "Only the extension's proposal promises it plainly",
  open: 'The specification does not settle it, so the case gives `warn`',
  newer: 'The rule is newer than the driver, so the case gives `warn`',
};
const TOPICS = ['local read', 'other'] as const;

export interface Finding {
  id: string;
  /** The full name of the case that shows it. */
  caseName: string;
  standing: keyof typeof STANDINGS;
  topic: (typeof TOPICS)[number];
}

export function findingsIn(page: string): Finding[] {
  return Array.from(page.matchAll(/^## ([a-z\d]+(?:-[a-z\d]+)+)\n(.*?)(?=^## |(?![^]))/gms), ([, id, text]) => {
    const field = <Value extends string>(name: string, allowed?: readonly Value[]): Value => {
      const value = new RegExp(`^- \\*\\*${name}:\\*\\* \`?([^\`\\n]*)`, 'm').exec(text)?.[1] as Value | undefined;
      if (value && (!allowed || allowed.includes(value))) return value;
      throw new CannotRun(`${PAGE}: ${id} needs a line "- **${name}:** ${allowed?.join('" or "') ?? '…'}".`);
    };
    const standing = field('Standing', Object.keys(STANDINGS) as Finding['standing'][]);
    return { id, caseName: `localread.${field('Case')}`, standing, topic: field('Topic', TOPICS) };
  });
}

export function documentedFindings(): Finding[] {
  return findingsIn(readFileSync(path.join(packageRoot, PAGE), 'utf8'));
}

/** Whether the driver fails its case, and so a baseline lists it. */
export function isBlamed({ standing }: Finding): boolean {
  return standing === 'settled' || standing === 'proposal';
}

export function findingsTable(findings: Finding[]): string {
  const rows = Object.entries(STANDINGS).map(([standing, meaning]) => [
    standing,
    meaning,
    ...TOPICS.map((topic) => String(findings.filter((one) => one.standing === standing && one.topic === topic).length)),
  ]);
  return table(['Standing', 'Meaning', 'Local read', 'Other'], rows);
}

export function findingsHeadline(findings: Finding[]): string {
  const settled = findings.filter(({ standing }) => standing === 'settled');
  const local = settled.filter(({ topic }) => topic === 'local read');
  const blamed = findings.filter(isBlamed).length;
  return [
    `**${settled.length} bugs that the specification settles**, each with a small case. ${local.length} are in local read or remapping, and`,
    `${settled.length - local.length} in what surrounds them, such as blending and resolves. [Driver findings](${PAGE}) also has`,
    `${blamed - settled.length} resting on the extension's proposal, and ${findings.length - blamed} differences for which no driver is blamed.`,
  ].join('\n');
}
