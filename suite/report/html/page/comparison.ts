import { messageOf } from '../../../common/errors';
import { type Change, CHANGES } from '../../changes';
import { button, html, setChildren } from './dom';
import { parseEarlierRun } from './earlier-file';
import { tally } from './entries';
import { countButton, runFacts } from './overview';
import type { Store } from './store';

/** The other run, and how many results differ from it in each way. Empty until there is another run. */
export function comparison(store: Store): HTMLElement {
  const section = html('section', { class: 'comparison', 'aria-label': 'Comparison' });
  store.watch(
    () => store.earlier,
    (earlier) => {
      if (!earlier) return setChildren(section);
      const counts = tally(store.entries, (entry) => entry.change);
      const tiles = Object.entries(CHANGES).map(([change, label]) =>
        countButton(store, { change }, label, counts.get(change as Change) ?? 0),
      );
      setChildren(
        section,
        html(
          'div',
          { class: 'title' },
          html('h2', {}, `Compared with ${earlier.facts.device.name}`),
          button({}, () => store.compareWith(undefined), 'Stop comparing'),
        ),
        runFacts(earlier.facts),
        html('div', { class: 'tiles' }, ...tiles),
      );
    },
  );
  return section;
}

/** Lets the reader choose the other run. The file is read in the browser and goes nowhere. */
export function comparePicker(store: Store): HTMLElement {
  const input = html('input', { type: 'file', accept: '.json,application/json', hidden: '' });
  const problem = html('span', { class: 'problem', role: 'alert' });

  async function compareWithFile(file: File): Promise<void> {
    try {
      store.compareWith(parseEarlierRun(await file.text()));
      problem.textContent = '';
    } catch (error) {
      problem.textContent = `Cannot compare with ${file.name}: ${messageOf(error)}`;
    }
    // Otherwise picking the same file again raises no event.
    input.value = '';
  }

  input.addEventListener('change', () => {
    if (input.files?.length) void compareWithFile(input.files[0]);
  });
  const pick = button({}, () => input.click(), 'Compare with another results.json…');
  return html('div', { class: 'picker' }, problem, input, pick);
}
