import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sniffDelimited, splitFields } from '../../src/text/delimited.js';

const shape = (delimiter, columns, preambleLines = 0, headerRows = 1) => ({
  delimiter,
  columns,
  preambleLines,
  headerRows,
});
const BODY = 'name,city,total\nAda,Leeds,12.50\nBo,York,7\nCy,Hull,3\n';
const listPage = (page) =>
  `25.07.2024\t\tDynamic List Display\t${page}\n\nStock list\n\n\tMaterial\t\tQty\tUnit\n\n\tA-${page}\t\t  2\tPC\n\tB-${page}\t\t 16\tKG\n\n`;

const TABLES = [
  ['two lines', 'a,b,c\n1,2,3', shape(',', 3)],
  ['two lines of two words', 'name,city\nAda,Leeds\n', shape(',', 2)],
  ['tabs', 'name\tnote\nAda\tlate, again\nBo\t\n', shape('\t', 2)],
  ['bars', 'id|name\n1|Ada\n2|Bo\n', shape('|', 2)],
  ['semicolons and decimal commas', 'Ware;Preis\nTee;1,50\nMehl;1.200,75\n', shape(';', 2)],
  ['decimal commas and no header', '1,5;2,5\n3,5;4,5\n5,5;6,5\n', shape(';', 2, 0, 0)],
  ['commas in the header of a semicolon file', 'Name, first;Sum, net\nLee, Ada;1,5\nWu, Bo;2,5\n', shape(';', 2)],
  ['semicolons in values', 'id,tags\n1,a;b\n2,c;d\n3,e;f\n', shape(',', 2)],
  ['quoted separators', '"a;b","c"\n"1;2","3"\n', shape(',', 2)],
  ['quoted line ends', 'id,note\n1,"one\n\ntwo, three\nfour\nfive"\n2,"say ""no"""\n', shape(',', 2)],
  ['quoted JSON', 'id,value\n1,"{""a"": [1, 2]}"\n', shape(',', 2)],
  ['a line end in the header', '"net\ntotal",name\n1,Ada\n2,Bo\n', shape(',', 2)],
  ['inch marks', 'part,size\npipe,5" long\nrod,3" wide\n', shape(',', 2)],
  ['short rows', 'a,b,c,d\n1,2\n1,2,3\n1,2\n1,2,3,4\n', shape(',', 4)],
  ['short rows of words', 'name,city,note\nAda,Leeds\nBo,York\nCy,Hull,late\n', shape(',', 3)],
  ['a long row', `${BODY}Di,Bath,4,extra\n`, shape(',', 4)],
  ['rows that end in a delimiter', 'name,total\nAda,1,\nBo,2,\nCy,3,\n', shape(',', 3)],
  ['a space after each comma', 'name, city, total\nAda, Leeds, 12\nBo, York, 7\n', shape(',', 3)],
  ['a title', `Sales report\n${BODY}`, shape(',', 3, 1)],
  ['a title with a comma', `Sales, March 2024\n\n${BODY}`, shape(',', 3, 2)],
  ['a title with a comma over two columns', 'Sales, by region\n\nname,total\nAda,1\nBo,2\n', shape(',', 2, 2)],
  ['a date with a comma', '"Sales, all"\nMade March 3, 2024\nname,total\nAda,1\nBo,2\n', shape(',', 2, 2)],
  ['a padded label', `Account:,12345,\n${BODY}`, shape(',', 3, 1)],
  ['a padded title and label', `ACME Ltd,,\nDate:,31/01/2024,\n,,\n${BODY}`, shape(',', 3, 3)],
  ['labels over words', 'Owner:,Ada\nYear:,2024\nname,city\nAda,Leeds\nBo,York\n', shape(',', 2, 2)],
  ['names that end in colons', 'name:,total:\nAda,open\nBo,2\nCy,3\n', shape(',', 2)],
  ['a spaced header over a missing number', 'name, total\n\nAda,n/a\nBo,2\nCy,3\n', shape(',', 2)],
  ['a row of units', 'name,mass\ntext,kg\nBo,2\nCy,3\n', shape(',', 2, 0, 2)],
  ['stray quotes', 'title\tyear\n"Weird Al\t1989\nFoo\t2001\n"Heroes" live\t1977\n', shape('\t', 2)],
  ['a quote that closes at the start of a line', 'id,note,n\n1,"one\n",5\n2,"two\n",6\n', shape(',', 3)],
  ['a padded title', `Sales report,,\n,,\n${BODY}`, shape(',', 3, 2)],
  ['a padded title over two columns', 'Staff,\nname,city\nAda,Leeds\nBo,York\n', shape(',', 2, 1)],
  ['a padded title over words', 'Staff,March,,\na,b,c,d\nAda,Leeds,x,y\nBo,York,z,w\n', shape(',', 4, 1)],
  ['a sparse header over words', 'name,,,\n1,Leeds,x,y\n2,York,z,w\n', shape(',', 4)],
  ['a quoted title of two lines', `"Sales\nreport",,\n${BODY}`, shape(',', 3, 2)],
  [
    'account details',
    'Konto;123\nVon;01.02.2024\n\nTag;Text;Betrag\n01.02.2024;Miete;-5,00\n02.02.2024;Lohn;9,00\n',
    shape(';', 3, 3),
  ],
  ['comments', `# made by hand, twice, today\n# unit: GBP\n${BODY}`, shape(',', 3, 2)],
  ['many comments', '# note\n'.repeat(150) + BODY, shape(',', 3, 150)],
  ['a header that is a comment', '# run 4\n# time,volts\n1,2.5\n2,2.6\n', shape(',', 2, 1)],
  ['a column named #', '#,name\n1,Ada\n2,Bo\n', shape(',', 2)],
  ['rows that start with #', 'colour,name\n#ff0000,red\n#00ff00,green\n', shape(',', 2)],
  ['blank rows', `\n\n${BODY}\n,,\nDi,Bath,4\n`, shape(',', 3, 2)],
  ['a footer', `${BODY}\n3 rows\n`, shape(',', 3)],
  ["Excel's sep line", 'sep=;\na,b;c\n1,2;3\n', shape(';', 2, 1)],
  ['a byte order mark and padding', `\ufeff"a",b\n1,2\n\x1a\x1a`, shape(',', 2)],
  ['an unnamed first column', ',total\n0,12\n1,7\n', shape(',', 2)],
  ['years as names', 'country,2022,2023\nPeru,4.5,5\nChad,1,2\n', shape(',', 3)],
  ['no header', 'Ada,Leeds,12.50\nBo,York,7\nCy,Hull,3\n', shape(',', 3, 0, 0)],
  ['no header and a sparse first row', '1,,,\n2,5,6,7\n3,5,6,8\n', shape(',', 4, 0, 0)],
  ['time stamps', 'time,level,text\n2024-03-01 12:00:00,INFO,up\n2024-03-01 12:00:01,WARN,slow\n', shape(',', 3)],
  ['units in the header', 'Item,Price (GBP),Mass [kg]\nTea,1,2\nRice,3,4\n', shape(',', 3)],
  ['sentences as values', 'id,text\n1,It broke (twice).\n2,"Fine, thanks."\n', shape(',', 2)],
  ['an empty first column', 'group\tname\ttotal\n\tAda\t1\n\tBo\t2\n', shape('\t', 3)],
  ['a tab before each row', '\tMaterial number\tQty\n\tA-1\t2\n\tB-2\t16\n\tC-3\t9\n', shape('\t', 3)],
  ['a tab before rows of words', '\tName\tCity\n\tAda\tLeeds\n\tBo\tYork\n', shape('\t', 3)],
  ['a list in pages', [1, 2, 3].map(listPage).join(''), shape('\t', 5, 4)],
  ['a bar after each row', 'id|site|text|\n1|A|a  b|\n2|B|a  b|\n3|C|a  b|\n', shape('|', 4)],
  ['an unload', '1|Ada|a  b|\n2|Bo|c  d|\n3|Cy|e  f|\n', shape('|', 4, 0, 0)],
  ['psql -A', 'id|name\n1|Ada\n2|Bo\n3|Cy\n4|Di\n(4 rows)\n', shape('|', 2)],
  ['psql -A with few rows', 'id|name\n1|Ada\n2|Bo\n(2 rows)\n', shape('|', 2)],
  ['units in brackets', 'Time,Temp,Flow\n[s],[°C],[l/min]\n0,20.5,3\n1,20.7,4\n', shape(',', 3, 0, 2)],
  ['units under some names', 'Site\tDepth\tMass\n\tm\tkg\nA\t1\t2\nB\t3\t4\n', shape('\t', 3, 0, 2)],
  ['names in two rows', 'Item,Unit,Total\nname,price,amount\nTea,1,2\nRice,3,4\n', shape(',', 3, 0, 2)],
  ['groups', ',Sales,,Costs,\nRegion,Q1,Q2,Q1,Q2\nNorth,1,2,3,4\nSouth,5,6,7,8\n', shape(',', 5, 0, 2)],
  ['groups beside a name', 'Region,Sales,,Costs,\n,Q1,Q2,Q1,Q2\nNorth,1,2,3,4\nSouth,5,6,7,8\n', shape(',', 5, 0, 2)],
  ['groups that are repeated', 'Area,2023,2023,2024,2024\n,In,Out,In,Out\nA,1,2,3,4\nB,5,6,7,8\n', shape(',', 5, 0, 2)],
  ['groups under a title', 'Plan,,,,\n,Sales,,Costs,\nArea,Q1,Q2,Q1,Q2\nA,1,2,3,4\nB,5,6,7,8\n', shape(',', 5, 1, 2)],
  ['a first row without its numbers', 'name,a,b\nAda,absent,absent\nBo,1,2\nCy,3,4\n', shape(',', 3)],
  ['a first row with words for numbers', 'name,a,b\nAda,sick,away\nBo,1,2\nCy,3,4\n', shape(',', 3)],
  [
    'sections',
    '[Header]\nVersion,4\nName,Run\nDate,1/2/2024\nKit,XT\n\n[Reads]\n151\n151\n\n[Data]\nID,Name,Well,Lane\n1,a,A01,1\n2,b,A02,1\n',
    shape(',', 4, 11),
  ],
  [
    'a statement',
    'Account:;123\nOwner:;Ada\n\nDate;Memo;Sum\n01.02.2024;RENT  FEB;-5,00\n02.02.2024;PAY  ACME;9,00\n\nBalance;4,00\nEnd of list\n',
    shape(';', 3, 3),
  ],
  ['escaped quotes', 'id,note\n1,"say \\"no\\", twice"\n2,"12\\""\n', { ...shape(',', 2), backslashes: true }],
  ['a backslash that ends a value', 'path,n\n"C:\\a\\",1\n"C:\\b\\",2\n', shape(',', 2)],
];

describe.each(['\n', '\r\n', '\r'])('with %j line ends', (lineEnd) => {
  test.each(TABLES)('%s', (_kind, text, expected) => {
    expect(sniffDelimited(text.replaceAll('\n', lineEnd))).toEqual(expected);
    expect(sniffDelimited(text.replaceAll('\n', lineEnd), { expected: true })).toEqual(expected);
  });
});

test.each([
  ['nothing', ''],
  ['one line', 'a,b,c\n'],
  ['prose', 'When the post came, we opened it.\nThere was a bill, and a letter.\nWe paid, of course.\n'],
  ['a letter', 'Dear Ada,\nthank you,\nBo\n'],
  ['verse', 'Red sky, cold night\nGrey sea, no light\nLong road, slow feet\n'],
  ['names', 'Lee, Ada\nWu, Bo\nFox, Cy\n'],
  ['a log', '2024-03-01 12:00:00,123 INFO up\n2024-03-01 12:00:01,456 WARN slow\n2024-03-01 12:00:02,001 INFO ok\n'],
  ['a log with levels first', 'INFO [12:00:00,123] up\nWARN [12:00:01,456] slow\n'],
  ['a log with bars', '12:00:00|INFO|up\n12:00:01|WARN|slow\n12:00:02|INFO|ok\n'],
  [
    'a system log',
    'Mar  1 12:00:00 box cron[1]: ran a,b\nMar  1 12:00:01 box cron[1]: ran c,d\nMar  1 12:00:02 box cron[1]: ran e,f\n',
  ],
  ['a web log', '::1 - - [01/Mar/2024:12:00:00 +0000] "GET /" 200 "A (X; Y, like Z)"\n'.repeat(4)],
  ['statements', 'let a = 1;\nlet b = 2;\nrun(a);\n'],
  ['calls', 'move(1,2,3)\nmove(4,5,6)\nmove(7,8,9)\n'],
  ['loops', 'for(i=0;i<n;i++)\nfor(j=0;j<n;j++)\n'],
  ['imports', 'import os,sys\nimport re,json\nprint(1)\n'],
  ['SQL', "INSERT INTO t VALUES (1,'a',2);\nINSERT INTO t VALUES (2,'b',3);\n"],
  ['CSS', 'a{color:red;margin:0}\nb{color:blue;margin:1}\n'],
  ['settings', 'hosts=a,b,c\nports=1,2,3\nusers=x,y,z\n'],
  ['YAML', 'hosts: a,b\nports: c,d\nusers: x,y\n'],
  ['pipelines', 'ls -l|wc -l\ncat a|sort -u\nps ax|grep x\n'],
  ['JSON', '{\n  "a": 1,\n  "b": 2,\n  "c": 3\n}\n'],
  ['JSON arrays', '[\n[1,2,3],\n[4,5,6],\n[7,8,9]\n]\n'],
  ['JSON Lines', '{"a":1,"b":"x"}\n{"a":2,"b":"y"}\n{"a":3,"b":"z"}\n'],
  ['a Makefile', 'all: a\n\tcc -o a a.c\n\tstrip a\nclean:\n\trm a\n'],
  ['make variables', 'CC\t= gcc\nLD\t= ld\nAR\t= ar\n'],
  ['assembler', '\tmov\tax,bx\n\tadd\tax,cx\n\tsub\tax,dx\n'],
  ['assembler with numbers', '\tpush\tbp\n\tint\t21\n\tint\t10\n\tmov\tax,bx\n\tret\n'],
  ['constants', 'enum {\n\tFIRST\t= 1,\n\tSECOND\t= 2,\n\tTHIRD\t= 3,\n};\n'],
  ['an outline', 'Fruit\n\tApple\n\tPear\nNuts\n\tPecan\n'],
  ['a report', 'Region      Total\nNorth    1,234.50\nSouth    2,345.00\nEast    12,000.25\n'],
  ['a report with no heading', 'North 1,234.50\nSouth 2,345.00\nEast 12,000.25\n'],
  ['a report of names', 'Lee,Ada      12   Leeds\nWu,Bo         7   York\nFox,Cy        3   Hull\n'],
  ['amounts', '1,234.50\n2,345.00\n12,000.25\n'],
  ['psql', ' id | name\n----+------\n  1 | Ada\n  2 | Bo\n(2 rows)\n'],
  ['Markdown', '| id | name |\n| --- | --- |\n| 1 | Ada |\n'],
  ['tight Markdown', 'id|name\n---|---\n1|Ada\n'],
  ['a box', '+--+----+\n|id|name|\n+--+----+\n| 1|Ada |\n+--+----+\n'],
  ['a diff of a table', '--- a/t.csv\n+++ b/t.csv\n@@ -1,3 +1,3 @@\n a,b,c\n-1,2,3\n+1,2,4\n 5,6,7\n'],
])('%s is no table', (_kind, text) => expect(sniffDelimited(text)).toBeUndefined());

test.each([
  ['nothing', '', shape(',', 1, 0, 0)],
  ['a header alone', 'a;b;c', shape(';', 3)],
  ['one column', 'name\nAda\nBo\n', shape(',', 1)],
  ['one column of decimal commas', 'Preis\n1,50\n2,75\n', shape(';', 1)],
  ['one column with a comma in a value', 'name\nAda\nWu, Bo\nCy\n', shape(';', 1)],
  ['one column under a title', 'Staff list\n\nname\nAda\nBo\n', shape(',', 1, 2)],
  ['one column of numbers under a title', 'Sales\ntotal\n12\n7\n', shape(',', 1, 1)],
  ['one column whose name starts with #', '# sold\n5\n7', shape(',', 1)],
  ['one column under a comment', '# by hand\nsold\n5\n7', shape(',', 1, 1)],
  ['one column of thousands', '# sold\n1,200\n3,400\n', shape(';', 1)],
  ['one column of names', 'Name\nSmith, Al\nJones, Bo', shape(';', 1)],
  ['one column of addresses', 'Home address\n1 Main St, Leeds, UK\n2 High St, York, UK\nEly, UK\n', shape(';', 1)],
  ['spaced names under a title', 'Staff\nname, city\nAda, Leeds\nBo, York\n', shape(',', 2, 1)],
  ['padded values', 'id | name\n1  | Ada\n', shape('|', 2)],
])('when a table is expected: %s', (_kind, text, expected) => {
  expect(sniffDelimited(text, { expected: true })).toEqual(expected);
});

test('a sample may be cut anywhere after its first rows', () => {
  const text = `${BODY}Di,"Bath,\nAvon, UK, EU, Earth",4\nEd,Ely,5\n`;
  for (let end = BODY.length; end < text.length; end++)
    expect(sniffDelimited(text.slice(0, end), { cut: true })).toEqual(shape(',', 3));
});

test('any text gets an answer when a table is expected', () => {
  const text = fc.string({ unit: fc.constantFrom(...'a1 ,;|\t"#\n\r', 'sep=;'), maxLength: 40 });
  fc.assert(
    fc.property(text, fc.boolean(), (sample, cut) => {
      expect(sniffDelimited(sample, { cut, expected: true }).columns).toBeGreaterThan(0);
    }),
  );
});

describe('splitFields', () => {
  test.each([
    ['', ['']],
    ['a,,b,', ['a', '', 'b', '']],
    ['"a,b","say ""no""",""', ['a,b', 'say "no"', '']],
    ['5" pipe,3" rod', ['5" pipe', '3" rod']],
    ['"Big" Joe,x', ['"Big" Joe', 'x']],
    ['a,"open, to the end', ['a', '"open', ' to the end']],
    ['"Weird Al,1989,"a,b"', ['"Weird Al', '1989', 'a,b']],
    ['"Big, bad" Joe,x', ['"Big, bad" Joe', 'x']],
    ['a, "b,c" , d', ['a', 'b,c', ' d']],
    ['"a",', ['a', '']],
  ])('%s', (record, fields) => expect(splitFields(record, ',')).toEqual(fields));

  test('undoes quoting', () => {
    const field = fc.string({ unit: fc.constantFrom(...'a ;"\n') });
    fc.assert(
      fc.property(fc.array(field, { minLength: 1 }), (fields) => {
        expect(splitFields(fields.map((one) => `"${one.replaceAll('"', '""')}"`).join(';'), ';')).toEqual(fields);
      }),
    );
  });
});
