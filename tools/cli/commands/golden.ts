import { updateGoldens, verifyGoldens } from '../../../suite/index';
import { plural, printable } from '../../../suite/report/text';
import { casesNamed } from '../options';

export async function golden(selectors: string[], options: { update?: boolean }): Promise<number> {
  if (options.update) {
    const changes = await updateGoldens({ ...casesNamed(selectors), onNotice: (line) => console.log(printable(line)) });
    console.log(printable([...changes, `${plural(changes.length, 'file')} changed.`].join('\n')));
    return 0;
  }
  const { count, problems } = verifyGoldens(casesNamed(selectors));
  const summary = `${plural(count, 'golden')} checked, ${plural(problems.length, 'problem')}.`;
  console.log(printable([...problems, summary].join('\n')));
  return problems.length > 0 ? 1 : 0;
}
