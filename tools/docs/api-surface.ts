import { apiCoverageOf, apiReasons } from '../coverage/api/api-coverage';
import { byGroup, inState } from '../coverage/api/listing';
import { code, table } from './markdown';
import type { Blocks } from './markers';

/** With no plans, the missing items are those that must have cases. A test sees to it that they do. */
function totals(): string {
  const { items } = apiCoverageOf([]);
  const rows = [...byGroup(items), ['All', items] as const].map(([group, members]) => [
    group,
    String(members.length),
    ...(['missing', 'cannot matter', 'not offered', 'untested'] as const).map((state) =>
      String(inState(members, state).length),
    ),
  ]);
  return table(['Group', 'Listed', 'With cases', 'Cannot matter', 'Not offered', 'Untested'], rows);
}

function reasons(): string {
  const lines = apiReasons().reasons.map(
    ({ state, reason, items }) => `- **${state}.** ${reason} ${items.map(code).join(', ')}`,
  );
  return lines.map((line) => line.replace(/\*\*\w/, (start) => start.toUpperCase())).join('\n');
}

export const apiSurfaceBlocks: Blocks = { 'api-totals': totals, 'api-reasons': reasons };
