import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { COMMON_ENCODINGS, getEncoding } from '../../src/text/encoding/encoding.js';
import { encodingNames } from '../../src/text/encoding/names.js';
import { describeWith } from '../support/programs.js';

const ALL_BYTES = Uint8Array.from({ length: 256 }, (_, byte) => byte);
const hex = (digits) => Buffer.from(digits.replaceAll(' ', ''), 'hex');
const iconv = (from, to, input) => execFileSync('iconv', ['-f', from, '-t', to], { input });

describe('names', () => {
  test.each([
    ['UTF8', 'utf-8'],
    ['utf16', 'utf-16le'],
    ['UTF-16BE', 'utf-16be'],
    ['latin1', 'iso-8859-1'],
    ['ISO_8859-15', 'iso-8859-15'],
    ['8859-2', 'iso-8859-2'],
    ['cp1252', 'windows-1252'],
    ['win1251', 'windows-1251'],
    ['437', 'cp437'],
    ['IBM437', 'cp437'],
    ['ebcdic', 'cp037'],
    ['ebcdic-037', 'cp037'],
    ['37', 'cp037'],
    ['IBM-1047', 'cp1047'],
    ['1140', 'cp1140'],
    ['IBM01140', 'cp1140'],
    ['sjis', 'shift_jis'],
    ['Windows-31J', 'shift_jis'],
    ['gb2312', 'gbk'],
    ['Kamenicky', 'keybcs2'],
    ['roman8', 'hp-roman8'],
    ['koi8', 'koi8-r'],
  ])('%s is %s', (alias, name) => {
    expect(getEncoding(alias)).toBe(getEncoding(name));
    expect(getEncoding(alias).name).toBe(name);
  });

  test('the pick list holds canonical names', () => {
    for (const { name } of COMMON_ENCODINGS) expect(getEncoding(name).name).toBe(name);
  });

  test.each(['base64', 'hex', 'constructor', '__proto__', '', 'cp9999'])('"%s" is refused', (name) => {
    expect(() => getEncoding(name)).toThrow(expect.objectContaining({ code: 'BAD_ENCODING' }));
  });

  test('a slip gets a suggestion', () => {
    expect(() => getEncoding('shift_jiss')).toThrow('unknown encoding "shift_jiss"; did you mean shift_jis?');
  });
});

describeWith(['iconv'], "against the system's iconv", () => {
  test.each(['037', '273', '500', '1047', '1140'])('EBCDIC %s', (page) => {
    const text = iconv(`IBM${page}`, 'UTF-8', ALL_BYTES).toString();
    expect(getEncoding(page).decode(ALL_BYTES)).toBe(text);
    expect([...getEncoding(page).encode(text)]).toEqual([...ALL_BYTES]);
    expect(getEncoding(page).decode(hex('15 25'))).toBe('\x85\n');
  });

  test.each(['cp437', 'cp850', 'cp852', 'cp866', 'iso-8859-1', 'iso-8859-2', 'koi8-r'])('every byte of %s', (name) => {
    expect(getEncoding(name).decode(ALL_BYTES)).toBe(iconv(name, 'UTF-8', ALL_BYTES).toString());
  });

  test.each([
    ['windows-1252', '€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸé'],
    ['hp-roman8', 'Größe £ été'],
    ['utf-16be', 'a€😀'],
    ['shift_jis', '売上 ｶﾅ 表'],
    ['euc-jp', '売上 ｶﾅ 表'],
    ['iso-2022-jp', '売上 total 合計\nです'],
    ['euc-kr', '매출 합계'],
    ['gbk', '销售 合计'],
    ['gb18030', '销售 😀'],
    ['big5', '銷售 功'],
  ])('%s', (name, text) => {
    const bytes = iconv('UTF-8', name, text);
    expect(getEncoding(name).decode(bytes)).toBe(text);
    expect(getEncoding(name).encode(text)).toEqual(bytes);
  });
});

test.each([
  ['keybcs2', '80 87 88 a9 96 c4 b3', 'Ččěřů─│'],
  ['utf-8', 'ef bb bf 41 ff 42', '\ufeffA\ufffdB'],
  ['utf-16le', 'ff fe 41 00 00 d8 42 00 43', '\ufeffA\ufffdB\ufffd'],
  ['utf-16be', 'fe ff dc 00 00 41', '\ufeff\ufffdA'],
  ['gb18030', '84 31 95 33 41', '\ufeffA'],
  ['windows-1252', '41 81', 'A\ufffd'],
  ['shift_jis', '41 82 0a 42', 'A\ufffd\nB'],
  ['iso-2022-jp', '1b 24 42 24 22 0a 24 22', 'あ\n$"'],
  ['iso-2022-jp', '1b 28 49 31 1b 28 42 e9 1b 5b 6d', 'ｱ\ufffd\x1b[m'],
])('%s reads %s', (name, bytes, text) => {
  expect(getEncoding(name).decode(hex(bytes))).toBe(text);
});

test.each([
  ['iso-8859-1', '€'],
  ['windows-1252', '\ufffd'],
  ['cp037', '€'],
  ['shift_jis', 'a한'],
  ['iso-2022-jp', '한'],
  ['utf-8', '\ud800'],
  ['utf-16le', '\udc00'],
])('%s cannot write %j', (name, text) => {
  expect(getEncoding(name).encode(text)).toBeUndefined();
});

test('single-byte sets are ASCII below 0x80', () => {
  const singleByte = encodingNames()
    .map(getEncoding)
    .filter(({ family }) => family === 'single-byte');
  for (const { table } of singleByte) expect([...table.subarray(0, 128)]).toEqual([...ALL_BYTES.subarray(0, 128)]);
});

test('a bad byte at the end of one chunk costs the next chunk nothing', () => {
  const decoder = getEncoding('shift_jis').createDecoder();
  expect(decoder.write(hex('41 82')) + decoder.write(Buffer.from('\nTotal')) + decoder.end()).toBe('A\ufffd\nTotal');
});

test('a long text and a view into a larger buffer decode whole', () => {
  const bytes = new Uint8Array(10_002).fill(0xc4).subarray(1, -1);
  expect(getEncoding('cp437').decode(bytes)).toBe('─'.repeat(10_000));
});

test.each(['utf-8', 'utf-16le', 'utf-16be', 'cp850', 'cp037', 'shift_jis', 'euc-jp', 'iso-2022-jp', 'gb18030', 'big5'])(
  '%s reads the same across any chunk boundaries, from a buffer that is used again',
  (name) => {
    const encoding = getEncoding(name);
    const good = ['a', '\n', 'é', '表', 'あ', '😀'].map(encoding.encode).filter(Boolean);
    const piece = fc.oneof(fc.constantFrom(...good), fc.uint8Array({ maxLength: 2 }));
    fc.assert(
      fc.property(fc.array(piece), fc.integer({ min: 1, max: 5 }), (pieces, size) => {
        const bytes = Buffer.concat(pieces);
        const chunk = Buffer.alloc(size);
        const decoder = encoding.createDecoder();
        let text = '';
        for (let at = 0; at < bytes.length; at += size)
          text += decoder.write(chunk.subarray(0, bytes.copy(chunk, 0, at)));
        expect(text + decoder.end()).toBe(encoding.decode(bytes));
      }),
    );
  },
);
