import { describe, expect, test } from 'vitest';
import { createRemote } from '../../src/remote/index.js';
import { remoteAfter } from './support/client.js';

describe('paths', () => {
  test('a set makes the objects and arrays on its way', async () => {
    const remote = await remoteAfter(['a=1', 'b.c=2', 'd[1]=3', 'e[0].f[0][1]=4', '@set:CARD NO=5']);
    expect(await remote.run('@json')).toBe(
      '{"a":"1","b":{"c":"2"},"d":[null,"3"],"e":[{"f":[[null,"4"]]}],"CARD NO":"5"}',
    );
    expect(await remote.all('a', 'b.c', 'd[1]', 'e[0].f[0][1]', ' CARD NO ')).toEqual(['1', '2', '3', '4', '5']);
  });

  test('a value of another kind gives way', async () => {
    const remote = await remoteAfter(['a=text', 'a.b=1', 'c.d=1', 'c[0]=2', 'e[0]=1', 'e=3']);
    expect(await remote.run('@json')).toBe('{"a":{"b":"1"},"c":["2"],"e":"3"}');
  });

  test('what is not there reads as nothing, and is no error', async () => {
    const remote = await remoteAfter(['a[0]=x']);
    const results = await remote.all('b', 'a[5]', 'a.length', 'a[0].b', 'a[0][0]', '@json:b', '@error');
    expect(new Set(results)).toEqual(new Set(['']));
  });

  test('a value is kept whole, whatever it holds and however long', async () => {
    const remote = await remoteAfter(['a= b=c|d [0] ']);
    const long = 'é\r\n"'.repeat(500_000);
    await remote.run('long=', long);
    await remote.run('@set:re=Re: ', '@cleanup');
    await remote.run('@set', 'whole=1');
    expect(await remote.all('a', 're', 'whole')).toEqual([' b=c|d [0] ', 'Re: @cleanup', '1']);
    expect((await remote.run('long')) === long).toBe(true);
  });

  test('a quoted name may hold anything', async () => {
    const remote = await remoteAfter(['@setjson:{"@odata.count":2,"a":{"x=|[":3}}', '["b.c"]=4']);
    expect(await remote.all('["@odata.count"]', 'a["x=|["]', '@fieldnames')).toEqual([
      '2',
      '3',
      '@odata.count\na\nb.c',
    ]);
  });

  test('__proto__ and its kin are ordinary names', async () => {
    const remote = await remoteAfter([
      '__proto__.a=1',
      'constructor.prototype.a=2',
      '@setjson:{"b":[{"__proto__":{"a":3},"c":4}]}',
    ]);
    expect(await remote.all('__proto__.a', 'constructor.prototype.a', 'b[0].__proto__.a')).toEqual(['1', '2', '3']);
    expect(await remote.all('a', 'toString', 'b[0].a')).toEqual(['', '', '']);
    expect({}.a).toBeUndefined();
    await remote.run('rows[0].__proto__=x');
    expect(Object.entries(remote.table('rows')[0])).toEqual([['__proto__', 'x']]);
  });

  test.each([
    ['a..b=1', 'BAD_PATH: expected a name at character 3 of the path'],
    ['a[-1]=1', /^BAD_PATH: expected an index such as \[0\].* at character 2/],
    ['a[1', /^BAD_PATH: expected an index/],
    ['a[0]b=1', 'BAD_PATH: expected a dot or [ at character 5 of the path'],
    ['=1', 'BAD_COMMAND: write name=value'],
    ['', 'BAD_COMMAND: expected a path, name=value or an @command'],
    ['a[1000000]=1', 'LIMIT_EXCEEDED: the array index is over the limit of 999,999'],
    ['a[999999][999999]=1', "LIMIT_EXCEEDED: the sum of the path's indexes is over the limit of 999,999"],
    ['keep.b[99999999999999999999]=1', 'LIMIT_EXCEEDED: the array index is over the limit of 999,999'],
    [`${'a.'.repeat(64)}a=1`, 'LIMIT_EXCEEDED: the path is over the limit of 64 steps'],
    ['@setjson:{"keep":1,"b":}', 'BAD_JSON: the text is not JSON: expected a value at character 15'],
    [`@setjson:${'['.repeat(300)}`, 'LIMIT_EXCEEDED: the nesting of the text is over the limit of 256 levels'],
    ['@conect:ann:pw@127.0.0.1', 'BAD_COMMAND: unknown command "@conect"; did you mean @connect?'],
    ['@login ann/pw', 'BAD_COMMAND: expected a colon after @login'],
    ['@timeout:soon', 'BAD_COMMAND: write a timeout as 10, 10s or 10000ms, or 0 for none'],
    ['@timeout:9999999', 'LIMIT_EXCEEDED: the timeout is over the limit of 2,147,483,647 ms'],
    ['@securitytype:constructor', 'BAD_COMMAND: unknown security type "constructor"; use one of none, any, secure'],
    ['@logintype:negotiate', 'UNSUPPORTED: the negotiate login type is not offered; try ntlm'],
    ['@get', 'BAD_ADDRESS: no server is set; use @connect first'],
    ['@connect:file://a/b', /^BAD_ADDRESS: an address must start with one of http, https, /],
    ['@connect:http://ann:pw@', 'BAD_ADDRESS: the address is not valid; write it as https://host:port/path'],
    ['@remove', 'BAD_COMMAND: the default store cannot be removed; @cleanup empties it'],
  ])('%s sets @error and leaves the store as it was', async (command, expected) => {
    const remote = await remoteAfter(['keep=me']);
    const failure = await remote.failure(command);
    expect(failure).toMatch(expected);
    expect(await remote.all('@json', '@error')).toEqual(['{"keep":"me"}', failure.replace(/^\w+: /, '')]);
    expect(await remote.all('@errorclear', '@error')).toEqual(['', '']);
  });

  test('the last index within the limit works', async () => {
    expect(await (await remoteAfter(['a[999999]=x'])).all('a[999999]', '@fieldnames:a')).toEqual(['x', '999999']);
  });
});

describe('JSON', () => {
  test('numbers keep their spelling, and names their order', async () => {
    const json = '{"b":12345678901234567890,"2":1.50,"1":1e3,"t":true,"n":null,"o":{"a":[]}}';
    const remote = await remoteAfter([`@setjson:${json}`]);
    expect(await remote.all('b', '2', '1', 't', 'n', 'o')).toEqual([
      '12345678901234567890',
      '1.50',
      '1e3',
      'true',
      '',
      '{"a":[]}',
    ]);
    expect(await remote.all('@json', '@json:o.a', '@json:n')).toEqual([json, '[]', 'null']);
  });

  test('@setjson adds to the store, or sets a path from its input', async () => {
    const remote = await remoteAfter(['a=1', '@setjson:{"b":2}']);
    await remote.run('@setjson', '\ufeff[{"c":3}]\r\n');
    await remote.run('@setjson:d.e', '[4]');
    expect(await remote.run('@json:')).toBe('{"a":"1","b":2,"data":[{"c":3}],"d":{"e":[4]}}');
    expect(await remote.all('[0].c', '@fieldnames:', '@fieldnames:data[0]', '@fieldnames:a')).toEqual([
      '3',
      'a\nb\ndata\nd',
      'c',
      '',
    ]);
  });

  test('too many values are refused', async () => {
    const failure = await (await remoteAfter()).failure('@setjson', `[${'0,'.repeat(5_000_000)}0]`);
    expect(failure).toBe('LIMIT_EXCEEDED: the text is over the limit of 5,000,000 values');
  });
});

describe('named stores', () => {
  test('each has its own values and its own error', async () => {
    const remote = await remoteAfter(['a=first', '@CURRENT:other', 'a=second']);
    await remote.failure('@nonsense');
    expect(await remote.all('@current', 'a', '@current:default', 'a', '@error')).toEqual([
      'other',
      'second',
      '',
      'first',
      '',
    ]);
  });

  test('@cleanup empties the current one, and @remove goes back to the default', async () => {
    const remote = await remoteAfter(['a=1', '@current:x', 'a=2', '@cleanup']);
    expect(await remote.all('@current', 'a', 'a=3', '@remove', '@current', 'a')).toEqual([
      'x',
      '',
      '',
      '',
      'default',
      '1',
    ]);
    expect(await remote.all('@current:x', 'a', '@returncode')).toEqual(['', '', '0']);
  });

  test('two remotes share nothing, and close empties one', async () => {
    const [one, two] = [await remoteAfter(['a=1']), await remoteAfter(['b=2'])];
    two.close();
    expect([await one.run('@json'), await two.run('@json')]).toEqual(['{"a":"1"}', '{}']);
  });
});

describe('table', () => {
  test('flattens objects, and keeps as text the numbers that a double would change', async () => {
    const remote = await remoteAfter([
      '@setjson:{"rows":[{"id":1,"price":1.50,"to":{"zip":"01234"},"tags":["a"],"x":null}],"names":["a"]}',
    ]);
    expect(remote.table('rows')).toEqual([{ id: 1, price: '1.50', 'to.zip': '01234', tags: '["a"]', x: '' }]);
    expect(remote.table('rows[0].to')).toEqual([{ zip: '01234' }]);
    expect(remote.table('names')).toEqual([{ value: 'a' }]);
    expect(() => remote.table('rowz')).toThrow('there is no array or object at rowz; did you mean rows?');
  });
});

test('a bad option is refused', () => {
  expect(() => createRemote({ maxReplyBytes: 0 })).toThrow(/^maxReplyBytes must be a whole number from 1/);
});
