import { expect, test } from 'vitest';
import { choose } from '../../prompt/index.js';
import { testDesktop } from '../../src/testing/index.js';

test.each([
  [60, /│ +42 +1 ticked · 20 of 1,000 │/],
  [34, /│ +42 +1 ticked │/],
  [20, /│ +42 +│/],
])("in %i columns, choose's counts give way to the filter", async (cols, row) => {
  const desktop = testDesktop({ rows: 8, cols, theme: 'terminal' });
  const items = Array.from({ length: 1000 }, (_, index) => index);
  void choose(items, { desktop, multiple: true });
  await desktop.type('42 ');
  expect(desktop.text()).toMatch(row);
});
