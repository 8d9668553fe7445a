import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { detectEncoding, detectFileEncoding } from '../../src/text/encoding/detect.js';
import { getEncoding } from '../../src/text/encoding/encoding.js';
import { runModule } from '../files/second-process.js';
import { scratchFile, scratchFolder } from '../support/scratch.js';

const encode = (name, text) => Buffer.from(getEncoding(name).encode(text));
const bytesOf = (text) => Buffer.from(text, 'latin1');
const summary = ({ encoding, ...rest }) => ({ name: encoding.name, ...rest });
const detect = (bytes, options) => summary(detectEncoding(bytes, options));
const sure = (name, more) => ({ name, markLength: 0, weak: false, asciiOnly: false, binary: false, ...more });

const ROWS = '1001  Copper pipe, 15 mm        120.50\n'.repeat(50);
const report = (words) => ROWS + words.replace(/\S+ ?/g, (word) => `1002  ${word.padEnd(26)}  7.00\n`) + ROWS;
const noise = (length) =>
  Buffer.concat(Array.from({ length: length / 32 }, (_, i) => createHash('sha256').update(String(i)).digest()));

function expectRead(name, text) {
  const bytes = encode(name, text);
  const { encoding, weak, binary } = detectEncoding(bytes);
  expect({ text: encoding.decode(bytes), weak, binary }).toEqual({ text, weak: false, binary: false });
}

const WORDS = [
  ['windows-1252 cp850 cp437', 'Müller Straße Köln Gebühr März Größe'],
  ['windows-1252 cp850 macintosh', 'Société Crédit François Hôtel Genève dépôt à reçu'],
  ['windows-1252 cp850', 'São João Conceição Preço Água Comissões'],
  ['windows-1252 cp850', 'Søren Ålborg Næstved København Beløb'],
  ['windows-1250 iso-8859-2 cp852 keybcs2', 'Dvořák Částka Příjmy Plzeň Oddělení Šťastný Zboží Zůstatek Účet'],
  ['windows-1250 iso-8859-2 cp852', 'Łódź Wrocław Ilość Sprzedaż Miesiąc Gdańsk'],
  ['windows-1251 koi8-r cp866 iso-8859-5', 'Москва Итого Иванов Сумма'],
  ['windows-1251 koi8-r cp866', 'ОСТАТОК ТОВАРА НА СКЛАДЕ ИТОГО'],
  ['windows-1251 koi8-u', 'Київ Львів Рахунок Кількість Підприємство'],
  ['windows-1253 cp737', 'Αθήνα Σύνολο Πελάτης Ποσότητα'],
  ['windows-1254 cp857', 'İstanbul Satış Müşteri Yılmaz Değer Açıklama'],
  ['windows-1255', 'ירושלים סכום לקוח חשבון תשלום'],
  ['windows-1256', 'القاهرة المجموع الحساب فاتورة'],
  ['windows-1257', 'Rīga Pārdošana Mēnesis Bērziņš Vērtība'],
  ['windows-874', 'กรุงเทพ ยอดรวม ลูกค้า สินค้า'],
  ['shift_jis euc-jp iso-2022-jp', '東京 売上 合計 サービス'],
  ['shift_jis', 'ﾔﾏﾀﾞ ﾀﾛｳ ﾄｳｷｮｳ ｽｽﾞｷ ｶﾌﾞｼｷｶﾞｲｼｬ'],
  ['euc-kr', '서울 매출 합계 고객'],
  ['gbk', '北京 销售 合计 客户'],
  ['big5', '台北 銷售 合計 客戶'],
].flatMap(([names, words]) => names.split(' ').map((name) => [name, words]));

describe('legacy sets', () => {
  test.each(WORDS)('%s, from a few words in a report: %s', (name, words) => expectRead(name, report(words)));

  test.each([
    ['cp437', '┌──────┬───┐\n│Stock │ 12│\n└──────┴───┘\n'],
    ['cp437', '╒══════╤═══╕\n│Stock │ 12│\n╘══════╧═══╛\n'],
    ['cp437', `Sales\n${'─'.repeat(40)}\nNorth 12\n`],
    ['cp437', `Sales\n${'═'.repeat(40)}\nNorth 12\n`],
    ['cp437', 'North │ 12 │ 4\nSouth │ 7 │ 5\nEast│8│1\n'],
    ['cp437', 'North ████████░░░░ 66%\n'],
    ['cp866', '╔═══════╗\n║ Итого ║\n╚═══════╝\n'],
    ['windows-1252', 'It’s “net” – not gross… €12 or £10\n'],
    ['windows-1252', 'Rent £1200\nFuel £85.10\nFees -£4\n'],
    ['windows-1252', 'Oven 180°C, 20 m², © 2020\n'],
    ['iso-8859-15', 'Loyer 1200 €\nCafé €3\nCœur 40€\n'],
    ['windows-1252', 'G\bGr\brö\böß\bße\be \x1b[1mÜbersicht\x1b[m für Köln\n'],
  ])('%s: %j', expectRead);

  test('boxes alone are named cp437', () => {
    expect(detect(encode('cp850', '┌──┐\n└──┘\n'))).toEqual(sure('cp437'));
  });

  test('letters are found after many boxes', () => {
    const boxes = Array.from({ length: 1500 }, (_, i) => `│${(i * 7919).toString(36)}│\n├──┼──┤\n`).join('');
    expectRead('cp852', `${boxes}│Dvořák Příjmy Oddělení Částka│\n`);
  });

  test('a word that two sets both make sense of is weak, however often it is repeated', () => {
    expect(detect(bytesOf('B\xf8e 12\n'.repeat(200))).weak).toBe(true);
  });

  test('a set that only chardet knows is a weak guess', () => {
    const text =
      'Chúng tôi đa\u0303 nhâ\u0323n đươ\u0323c đơn hàng cu\u0309a các ba\u0323n và se\u0303 giao hàng trong tuâ\u0300n. ';
    expect(detect(encode('windows-1258', text.repeat(3))).weak).toBe(true);
  });

  test.each(['utf-8', 'shift_jis', 'euc-jp'])('%s, cut anywhere', (name) => {
    const bytes = encode(name, '今月の売上は先月よりも増えました。来月の予定を確認してください。');
    for (let start = 0; start < 4; start++)
      for (let end = 1; end < 5; end++) expect(detect(bytes.subarray(start, -end), { cut: true })).toEqual(sure(name));
  });
});

describe('ASCII and UTF-8', () => {
  test.each([
    '',
    'a',
    ROWS,
    'page\fb\bbold \x1b[1m\x0e\x14\x0f\x12\x07',
    `text${'\0'.repeat(500)}`,
    'text\x1a\x1a',
    'a\x01b\x01c\n',
  ])('ASCII: %j', (text) => expect(detect(bytesOf(text))).toEqual(sure('utf-8', { asciiOnly: true })));

  test.each([
    ['utf-8', 3],
    ['utf-16le', 2],
    ['utf-16be', 2],
  ])('the mark of %s', (name, markLength) => {
    expect(detect(encode(name, '\ufeffabc'))).toEqual(sure(name, { markLength }));
  });

  test.each(['Müller', 'Größe café naïve', '東京 Москва'])('a bad byte beside %s is no change of encoding', (text) => {
    for (const bad of ['\xff', 'caf\xe9', '\x92'])
      expect(detect(Buffer.concat([Buffer.from(`${text} `), bytesOf(`${bad}\n`)])).name).toBe('utf-8');
  });

  test('a lone high byte is weak: a letter where one fits, and otherwise a bad byte', () => {
    expect(detect(bytesOf(`${ROWS}M\xfcller\n`))).toEqual(sure('windows-1252', { weak: true }));
    expect(detect(bytesOf(`${ROWS}ab\xffcd\n`))).toMatchObject({ weak: true });
  });

  test('the common encodings need no library', async () => {
    const { stdout } = await runModule(`
      import { detectEncoding } from './src/text/encoding/detect.ts';
      import { getEncoding } from './src/text/encoding/encoding.ts';
      // In a bundle, loading any package sets this.
      const loaded = () => globalThis.require !== undefined;
      for (const name of ['latin1', 'cp437', 'windows-1252']) getEncoding(name).decode(Buffer.from([200]));
      for (const name of ['utf8', 'utf16', 'cp500']) detectEncoding(getEncoding(name).encode('Total for the café'));
      const before = loaded();
      getEncoding('koi8-r');
      console.log(before, loaded());`).ended;
    expect(stdout).toBe('false true\n');
  });
});

describe.each(['utf-16le', 'utf-16be'])('%s with no mark', (name) => {
  test.each([
    'a,b\r\n1,2\r\n',
    'Итого по складу\n',
    'Задолженность',
    '今月の売上は先月よりも増えました。',
    '本月的销售额比上个月有所增加，请确认。',
    '이번 달 매출 합계',
    '┌────┐\n│ 12 │\n└────┘',
    `padded\n${'\0'.repeat(100)}`,
  ])('%j', (text) => expect(detect(encode(name, text))).toEqual(sure(name)));
});

describe('EBCDIC', () => {
  test.each([
    ['cp037', 'MONTHLY SALES\x85NORTH   120.50\x85'],
    ['cp037', '00000000010001001500{00000000000000000000'.repeat(30)],
    ['cp037', '0123456789'.repeat(8)],
    ['cp037', 'if (a[i] | b[j]) stop!\r\nDone!\r\n'],
    ['cp037', 'C:\\DATA\\SALES\\NORTH.TXT  D:\\BIN\\RUN\n'],
    ['cp1047', 'int main(int n, char *v[]) { return v[0][1] ^ n; }\x85'],
    ['cp500', 'Thank you! See note [1] and table [b]. Welcome!\n'],
    ['cp273', 'Müller, Köln: Gebühr für März, Größe 4\n'],
    ['cp273', 'MÜLLER     KÖLN      GEBÜHR FÜR MÄRZ     '],
    ['cp500', 'Home  ¦  Prices  ¦  Help\nAn easy install!\n'],
    ['cp1140', 'RENT €1200  FUEL 85 €\n'],
  ])('%s: %j', expectRead);

  test('records with packed numbers', () => {
    const record = Buffer.concat([
      encode('cp037', 'SMITH JOHN          0012345'),
      bytesOf('\0\x01\x23\x45\x6c\x19\x9d'),
    ]);
    expect(detect(Buffer.concat(Array(40).fill(record)))).toMatchObject({ name: 'cp037', binary: false });
  });
});

describe('binary', () => {
  test.each([
    ['an executable', readFileSync(process.execPath).subarray(0, 65_536)],
    ['random bytes', noise(4096)],
    ['a few random bytes', noise(256)],
    ['gzip', gzipSync('a')],
    ['zeros', Buffer.alloc(1000)],
    ['small integers', Buffer.from(Uint32Array.from({ length: 500 }, (_, i) => i).buffer)],
    ['a PDF', bytesOf('%PDF-1.4\n1 0 obj\n')],
  ])('%s', (_kind, bytes) => expect(detect(bytes).binary).toBe(true));

  test('any bytes get an answer', () => {
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 60 }), fc.boolean(), (bytes, cut) => {
        expect(detectEncoding(bytes, { cut }).encoding.decode(bytes)).toBeTypeOf('string');
      }),
    );
  });
});

describe('files', () => {
  const LONG = ROWS.repeat(400);
  const detectFile = (content) => summary(detectFileEncoding(scratchFile(content)));

  test.each(['utf-8', 'shift_jis', 'iso-2022-jp', 'utf-16le'])('%s that starts deep in the file', (name) => {
    expect(detectFile(encode(name, `${LONG}東京 売上\n${LONG}合計 サービス`))).toEqual(sure(name));
  });

  test('a long line of UTF-8 is not broken between reads', () => {
    expect(detectFile('€'.repeat(300_000))).toEqual(sure('utf-8'));
  });

  test('ASCII throughout, and empty', () => {
    expect(detectFile(LONG)).toEqual(sure('utf-8', { asciiOnly: true }));
    expect(detectFile('')).toEqual(sure('utf-8', { asciiOnly: true }));
  });

  test('a file that cannot be read is named', () => {
    const folder = scratchFolder();
    expect(() => detectFileEncoding(folder)).toThrow(`cannot read ${folder}: it is a folder`);
    expect(() => detectFileEncoding(`${folder}/none`)).toThrow(expect.objectContaining({ code: 'FILE_NOT_FOUND' }));
  });
});
