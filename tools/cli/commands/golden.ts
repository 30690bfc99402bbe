import { GoldenStore } from '../../../suite/golden/store';
import { printable } from '../../../suite/report/text';
import { updateGoldens, verifyGoldens } from '../../golden/goldens';

export async function golden(selectors: string[], options: { update?: boolean }): Promise<number> {
  if (options.update) {
    const changes = await updateGoldens(selectors, new GoldenStore());
    console.log(printable([...changes, `${changes.length} files changed.`].join('\n')));
    return 0;
  }
  const { count, problems } = verifyGoldens(selectors, new GoldenStore());
  console.log(printable([...problems, `${count} goldens checked, ${problems.length} problems.`].join('\n')));
  return problems.length > 0 ? 1 : 0;
}
