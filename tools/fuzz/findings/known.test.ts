import { readFileSync } from 'node:fs';
import path from 'node:path';
import { selectCases } from '../../../suite/catalogue/catalogue';
import { packageRoot } from '../../../suite/common/paths';
import { findingOfComment, shippedBaseline } from '../../../suite/runner/expectations/baseline';
import { viewOf } from '../../../suite/model/view';
import { documentedFindings, isBlamed } from '../../docs/findings';
import { knownFindingsOf } from './known';

const findingsPage = readFileSync(path.join(packageRoot, 'docs/driver-findings.md'), 'utf8');
const warnings = documentedFindings().flatMap((finding) => (isBlamed(finding) ? [] : finding.id));

describe.each(['lavapipe', 'lavapipe-next', 'swiftshader', 'radv-stable-dry', 'radv-dry', 'turnip-dry'])(
  'the triggers of %s',
  (driver) => {
    const findings = knownFindingsOf(driver);

    test('belong to findings of its baseline, or to those that only warn', () => {
      const listed = readFileSync(shippedBaseline(driver), 'utf8').split('\n').map(findingOfComment);
      expect([...listed, ...warnings]).toEqual(expect.arrayContaining(findings.map(({ id }) => id)));
    });

    test.each(findings)('recognise the documented case of $id', ({ id, isTriggeredBy }) => {
      const [, name] = new RegExp(`## ${id}\\n[^#]*?Case:\\*\\* \`(.*?)\``).exec(findingsPage);
      const [entry] = selectCases([`localread.${name}`], 'full');
      const job = entry.make();
      expect(isTriggeredBy(viewOf({ ...job.case, routes: [job.route] }))).toBe(true);
    });
  },
);
