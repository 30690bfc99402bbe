import { complaintOf } from './drawing';

const saying = (id, severity, more = {}) => complaintOf({ messages: [{ id, severity, text: 'so', ...more }] });

test('errors and undefined values are complaints, but a dropped output and a false report are not', () => {
  expect(saying('VUID-vkCmdDraw-None-08114', 'error')).toBe('VUID-vkCmdDraw-None-08114: so');
  expect(saying('Undefined-Value-ShaderFragmentOutputMismatch', 'warning')).toMatch(/^Undefined-Value/);
  expect(saying('Undefined-Value-ShaderOutputNotConsumed', 'warning')).toBeUndefined();
  expect(saying('SYNC-HAZARD-READ-AFTER-WRITE', 'error', { falseBecause: 'it is known' })).toBeUndefined();
});
