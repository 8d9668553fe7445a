import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Statistics } from '../../browser/block/statistics.js';
import { formatDecimal } from '../../src/text/decimal.js';
import '../support/seed.js';

function figuresOf(texts) {
  const statistics = new Statistics();
  for (const text of texts) statistics.add(text);
  return statistics.toString();
}

test('plain amounts add up as the same amounts do behind a currency sign', () => {
  const amount = fc
    .tuple(fc.bigInt(0n, 10n ** 16n), fc.nat(16), fc.nat(5), fc.boolean(), fc.constantFrom('n', '-n', 'n-', '(n)'))
    .map(([units, shift, scale, grouped, form]) =>
      form.replace('n', formatDecimal({ units: units / 10n ** BigInt(shift), scale }, { grouped })),
    );
  const swapped = (text) => text.replace(/[.,]/g, (mark) => (mark === '.' ? ',' : '.'));
  // Of equal values with different decimals, either may be shown as the least or the greatest.
  const trimmed = (figures) => figures.replace(/(m(?:in|ax) -?\d+)(?:\.0+|(\.\d*[1-9])0*)?(?= )/g, '$1$2');
  fc.assert(
    fc.property(fc.array(amount), fc.boolean(), (amounts, isEuropean) => {
      const texts = isEuropean ? amounts.map(swapped) : amounts;
      expect(trimmed(figuresOf(texts))).toBe(trimmed(figuresOf(texts.map((text) => `$${text}`))));
    }),
  );
});

test('a sum beyond what a double holds is exact', () => {
  expect(figuresOf(Array(1001).fill('99999999999.9999'))).toContain('sum 100099999999999.8999 ');
});
