import { isCaseFile } from '../../../suite/catalogue/catalogue';
import { GoldenStore } from '../../../suite/golden/store';
import { plural, printable } from '../../../suite/report/text';
import { updateGoldens, verifyGoldens } from '../../golden/goldens';
import { checkFile } from './check';

export async function golden(selectors: string[], options: { update?: boolean }): Promise<number> {
  // A mistake in a shader would otherwise go unseen, or be laid at a driver's door.
  selectors.filter(isCaseFile).forEach(checkFile);
  if (options.update) {
    const changes = await updateGoldens(selectors, new GoldenStore(), (line) => console.log(printable(line)));
    console.log(printable([...changes, `${plural(changes.length, 'file')} changed.`].join('\n')));
    return 0;
  }
  const { count, problems } = verifyGoldens(selectors, new GoldenStore());
  const summary = `${plural(count, 'golden')} checked, ${plural(problems.length, 'problem')}.`;
  console.log(printable([...problems, summary].join('\n')));
  return problems.length > 0 ? 1 : 0;
}
