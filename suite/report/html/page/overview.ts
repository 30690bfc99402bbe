// What the header shows of this run, and the comparison of the other.

import type { RunFacts } from '../data';
import { button, html, withCommas } from './dom';
import type { Store } from './store';

export function runFacts({ device, driver, layer, selection, shard, seconds }: RunFacts): HTMLElement {
  const hex = (id: number): string => `0x${id.toString(16)}`;
  const facts = [
    ['Driver', `${device.driverName} ${device.driverInfo}`, `${driver}, version ${hex(device.driverVersion)}`],
    [
      'Device',
      `Vulkan ${device.apiVersion}, ${device.type}`,
      `vendor ${hex(device.vendorId)}, id ${hex(device.deviceId)}`,
    ],
    ['Validation layer', layer.version, layer.path],
    [
      'Selection',
      selection.join(' '),
      `${shard ? `shard ${shard.index}/${shard.count}, ` : ''}${seconds.toFixed(1)} s`,
    ],
  ];
  return html(
    'dl',
    { class: 'facts' },
    ...facts.map(([term, value, detail]) =>
      html(
        'div',
        {},
        html('dt', {}, term),
        html('dd', { title: value }, value),
        html('dd', { class: 'muted', title: detail }, detail),
      ),
    ),
  );
}

/** A number of cases. Pressing it lists them, and pressing it again lists all. */
export function countButton(
  store: Store,
  field: 'outcome' | 'change',
  value: string,
  label: string,
  amount: number,
): HTMLElement {
  const tile = button(
    { class: `tile ${amount > 0 ? value : 'none'}` },
    () => store.showCases(store.view[field] === value ? {} : { [field]: value }),
    html('strong', {}, withCommas(amount)),
    ' ',
    html('span', {}, label),
  );
  store.watch(
    () => store.view[field] === value,
    (isPressed) => tile.setAttribute('aria-pressed', String(isPressed)),
  );
  return tile;
}
