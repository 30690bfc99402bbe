import { writeWhole } from '../../suite/common/files';
import type { Case } from '../../suite/index';

/** Writes one attachment and one step a line. */
export function writeCaseFile(file: string, { attachments, steps, ...head }: Case): void {
  const members = (fields: object): string[] =>
    Object.entries(fields).map(([key, value]) => `${JSON.stringify(key)}: ${JSON.stringify(value)}`);
  const block = (lines: string[]): string => `\n    ${lines.join(',\n    ')}\n  `;
  const lines = [
    ...members({ formatVersion: 1, ...head }),
    `"attachments": {${block(members(attachments))}}`,
    `"steps": [${block(steps.map((step) => JSON.stringify(step)))}]`,
  ];
  writeWhole(file, `{\n  ${lines.join(',\n  ')}\n}\n`);
}
