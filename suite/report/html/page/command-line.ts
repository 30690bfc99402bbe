import { button, html } from './dom';

export function commandLine(command: string): HTMLElement {
  const text = html('pre', {}, command);
  const copy = button({}, () => void copyCommand(), 'Copy');
  async function copyCommand(): Promise<void> {
    try {
      await navigator.clipboard.writeText(command);
      copy.textContent = 'Copied';
    } catch {
      // Pages served over plain HTTP have no clipboard.
      getSelection()?.selectAllChildren(text);
      copy.textContent = 'Selected';
    }
  }
  return html('div', { class: 'command' }, text, copy);
}
