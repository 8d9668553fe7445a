import { beforeEach, expect, test } from 'vitest';
import { Remote } from '../../classic/index.js';
import { PASSWORD } from '../remote/support/daemons.js';
import { formSite } from '../remote/support/sites.js';

beforeEach(async () => {
  await Remote('@remove:mydata');
  await Remote('@current:mydata');
});

test('an array of objects is built in memory', async () => {
  await Remote('myvalue=a value');
  for (let i = 0; i < 10; i++) {
    await Remote(`data[${i}].Name=Name${i}`);
    await Remote(`data[${i}].Code=C${i}`);
  }
  expect(`Code: ${await Remote('data[5].Code')} Name: ${await Remote('data[5].Name')}`).toBe('Code: C5 Name: Name5');
});

test('arrays of strings are built in memory, in the order of the calls even when they are not awaited', async () => {
  Remote('@cleanup');
  for (let i = 0; i < 10; i++) {
    Remote(`data[${i}]=Name${i}`);
    Remote(`data2[${i}]=C${i}`);
  }
  expect(`Code: ${await Remote('data2[5]')} Name: ${await Remote('data[5]')}`).toBe('Code: C5 Name: Name5');
});

test('the input may be a number, and the third argument is ignored', async () => {
  expect(await Remote('n=', 0)).toBe('');
  expect(await Remote('n', undefined, 'MemoField')).toBe('0');
});

test('a failure resolves to its text, which @error repeats', async () => {
  const text = await Remote('a[1000000]=x');
  expect([text, await Remote('@error')]).toEqual(Array(2).fill('the array index is over the limit of 999,999'));
});

test('a record is fetched after a login, changed and put back', async () => {
  let record = { first_name: 'Test', title: '' };
  const site = await formSite(({ url, form }) => {
    if (form.action === 'updaterecord') record = JSON.parse(form.recorddata);
    return url.endsWith('?q.action=getrecord') ? JSON.stringify({ recorddata: record }) : '<p>Contact</p>';
  });
  for (const command of [
    `@connect:${site.host}/licensecheck/editcontact/`,
    `@login:ann/${PASSWORD}`,
    '@query:q.action=getrecord',
    '@get',
    '@query:',
    'action=updaterecord',
    'recorddata.title=The master',
    '@put',
  ])
    expect(await Remote(command)).toBe('');
  expect([await Remote('recorddata.first_name'), await Remote('recorddata.title')]).toEqual(['Test', 'The master']);
  expect(record).toEqual({ first_name: 'Test', title: 'The master' });
});
