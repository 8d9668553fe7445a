import { expect, onTestFinished, test } from 'vitest';
import { startOrders } from '../../dist/demos/orders.js';
import { testDesktop } from '../../dist/testing.js';

function orders(options = {}) {
  const screen = testDesktop(options);
  onTestFinished(() => screen.close());
  startOrders(screen);
  const rowOf = (number) => screen.lines().find((line) => line.includes(`│ ${number} │`));
  return {
    screen,
    cellsOf: (number) =>
      rowOf(number)
        ?.split('│')
        .slice(1, 7)
        .map((cell) => cell.replace(/[▲▼█]/, '').trim()),
  };
}

test('an order is added through the masked form, which refuses what is missing', async () => {
  const { screen, cellsOf } = orders();
  await screen.press('ctrl+n');
  await screen.type('b\t4155550123\tp\t12\t3.5\t');
  await screen.click('OK');
  expect(screen.text()).toMatch(/Due .* required/);
  await screen.type('020327');
  await screen.click('OK');
  expect(cellsOf(1061)).toEqual(['1061', 'Bluefin Cycles', 'Pulley block', '12', '$42.00', '02/03/27']);
  expect(screen.text()).toContain('Added 1061');
});

test('an order is changed in its form or in its cell, and Esc changes nothing', async () => {
  const { screen, cellsOf } = orders();
  await screen.press('enter', 'alt+q', '2', 'escape');
  expect(cellsOf(1001).slice(3, 5)).toEqual(['205', '$2,613.75']);
  await screen.press('enter', 'alt+q', '2');
  await screen.click('OK');
  expect(cellsOf(1001).slice(3, 5)).toEqual(['2', '$25.50']);
  await screen.press('right', 'right', 'right', '4', 'enter');
  expect(cellsOf(1001).slice(3, 5)).toEqual(['4', '$51.00']);
});

test('orders are shipped from the context menu, and hidden from the menu bar', async () => {
  const { screen, cellsOf } = orders();
  expect(screen.text()).toContain('48 open');
  await screen.click('1002', { button: 'right' });
  await screen.press('s');
  expect(screen.text()).toMatch(/47 open[^]*Shipped 1002/);
  await screen.press('alt+v', 's');
  expect([cellsOf(1001)[0], cellsOf(1002)]).toEqual(['1001', undefined]);
});

test('orders are deleted after a question, down to none', async () => {
  const { screen, cellsOf } = orders();
  await screen.press('delete', 'enter');
  expect(cellsOf(1001)).toBeDefined();
  for (let left = 60; left > 0; left--) await screen.press('delete', 'y');
  await screen.press('delete', 'enter', 'ctrl+s');
  expect([screen.windows.length, screen.text()]).toEqual([1, expect.stringContaining('No orders.')]);
});

test('the report opens in the browser, with the orders as they are now', async () => {
  const { screen } = orders();
  await screen.press('down', 'down', 'down', 'delete', 'y');
  await screen.click('Report');
  await screen.waitFor(/Sales by customer and product[^]*Alder Marine/);
  expect(screen.text()).not.toContain('order 1004');
  await screen.press('escape');
  await screen.waitFor('Deleted 1004');
  await screen.press('ctrl+q');
  expect(screen.closed).toBe(true);
});
