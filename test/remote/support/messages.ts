const lines = (...each) => `${each.join('\r\n')}\r\n`;

export const PDF = Buffer.from([0x25, 0x50, 0x44, 0x46, 0x00, 0xff, 0x0d, 0x0a, 0x2e, 0x80]);

export const plainMail = (subject, from = 'ann@example.com') =>
  lines(`From: ${from}`, 'To: bob@example.com', `Subject: ${subject}`, '', `About ${subject}.`);

/** A message with text, HTML and attachments of these names. */
export function richMail(names = ['invoice.pdf', 'README']) {
  const attachments = names.flatMap((name) => [
    '--outer',
    'Content-Type: application/octet-stream',
    `Content-Disposition: attachment; filename*=UTF-8''${encodeURIComponent(name)}`,
    'Content-Transfer-Encoding: base64',
    '',
    PDF.toString('base64'),
  ]);
  return lines(
    'From: =?UTF-8?Q?S=C3=B8ren?= <soren@example.com>',
    'To: "Lee, Bob" <bob@example.com>, cy@example.com',
    'Subject: =?UTF-8?B?RmFrdHVyYSDigqw1?=',
    'Date: Tue, 4 Mar 2025 09:30:00 +0100',
    'message-id: <1@example.com>',
    'MIME-Version: 1.0',
    'Content-Type: multipart/mixed; boundary=outer',
    '',
    '--outer',
    'Content-Type: multipart/alternative; boundary=inner',
    '',
    '--inner',
    'Content-Type: text/plain; charset=utf-8',
    'Content-Transfer-Encoding: quoted-printable',
    '',
    'Please pay =E2=82=AC5.',
    '--inner',
    'Content-Type: text/html; charset=utf-8',
    '',
    '<p>Please pay <img src="cid:euro">5.</p>',
    '--inner--',
    ...attachments,
    '--outer--',
  );
}

/** Eight-bit Windows-1252, with lines that start with dots and a date that is none. */
export const OLD_MAIL = Buffer.from(
  lines(
    'From: old@example.com',
    'Subject: Caf\xe9',
    'Date: last Tuesday',
    'Id: 99',
    'Content-Type: text/plain; charset=windows-1252',
    'Content-Transfer-Encoding: 8bit',
    '',
    '\x93Caf\xe9\x94 \x805',
    '.',
    '..two',
    'end',
  ),
  'latin1',
);
export const OLD_TEXT = '“Café” €5\n.\n..two\nend\n';
