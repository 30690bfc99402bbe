// What the header shows of this run, and the comparison of the other.

import { ALL_CHECKS, describeChecks } from '../../../plan/checks';
import type { RunFacts } from '../data';
import { button, html, withCommas } from './dom';
import type { Filter } from './filter';
import type { Store } from './store';

export function runFacts({
  device,
  driver,
  layer,
  selection,
  shard,
  seconds,
  target,
  checks = ALL_CHECKS,
}: RunFacts): HTMLElement {
  const hex = (id: number): string => `0x${id.toString(16)}`;
  const facts = [
    ['Driver', `${device.driverName} ${device.driverInfo}`, `${driver}, version ${hex(device.driverVersion)}`],
    [
      'Device',
      `Vulkan ${device.apiVersion}, ${device.type}`,
      `vendor ${hex(device.vendorId)}, id ${hex(device.deviceId)}`,
    ],
    ...(target ? [['Target', target, '']] : []),
    ['Validation layer', layer.version, layer.path],
    ...(describeChecks(checks) ? [['Checks', describeChecks(checks) ?? '', '']] : []),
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
export function countButton(store: Store, filter: Partial<Filter>, label: string, amount: number): HTMLElement {
  const isPressed = (): boolean =>
    Object.entries(filter).every(([field, value]) => store.view[field as keyof Filter] === value);
  const tile = button(
    { class: `tile ${amount > 0 ? (filter.outcome ?? filter.change) : 'none'}` },
    () => store.showCases(isPressed() ? {} : filter),
    html('strong', {}, withCommas(amount)),
    ' ',
    html('span', {}, label),
  );
  store.watch(isPressed, (pressed) => tile.setAttribute('aria-pressed', String(pressed)));
  return tile;
}
