import type { Stored } from '../../files/stored.js';
import { listZip, type ZipMember } from '../../files/zip-members.js';
import type { Part } from '../source/part.js';
import { type Container, isMacAttributes, type Opening, type Packed, unread, within } from './container.js';

const WORKBOOK = /^\/?xl\/workbook\d*\.xml$/i;

/** Documents that are zip archives of no use to a reader, by a member that each has. */
const DOCUMENTS: [member: string, kind: string, description: string][] = [
  ['xl/workbook.bin', 'xlsb', 'a binary Excel workbook (xlsb)'],
  ['word/document.xml', 'docx', 'a Word document (docx)'],
  ['ppt/presentation.xml', 'pptx', 'a PowerPoint presentation (pptx)'],
  ['META-INF/manifest.xml', 'OpenDocument', 'an OpenDocument file (ods, odt)'],
];

function beside(members: ZipMember[], { name }: ZipMember, extension: string): ZipMember | undefined {
  const wanted = name.replace(/[^./]*$/, extension).toLowerCase();
  return members.find((member) => member.name.toLowerCase() === wanted);
}

async function* partsOfZip(packed: Packed, stored: Stored, opening: Opening): AsyncIterable<Part> {
  const listing = await listZip(stored, packed.name);
  const members = listing.members.filter(({ name }) => !isMacAttributes(name));
  if (members.some(({ name }) => WORKBOOK.test(name)))
    return yield* (await import('./xlsx.js')).sheetsOf(packed, listing);
  const document = DOCUMENTS.find(([mark]) => members.some(({ name }) => name === mark));
  if (document) return yield unread(packed, document[1], document[2]);

  const { damage } = listing;
  for (const member of members) {
    yield* opening.partsIn({
      ...within(packed, 'zip', member.name, members.length > 1),
      async *bytes() {
        yield* member.bytes();
        if (damage && member === members.at(-1)) throw damage;
      },
      beside: (extension) => beside(members, member, extension)?.bytes(),
    });
  }
  if (members.length > 0) return;
  if (damage) throw damage;
  yield { ...within(packed, 'zip'), notes: ['the archive holds no files'], async *bytes() {} };
}

export const open: Container = (packed, opening) =>
  opening.withStored(packed, (stored, kept) => partsOfZip(kept, stored, opening));
