import { fileURLToPath } from 'node:url';

/** A file, which is `''` for the one that shows, and a heading in it, which is `''` for its top. */
export interface Address {
  path: string;
  heading: string;
}

const IN_MARKDOWN_FILE = /^([^]*\.(?:md|markdown))(?:#([^/\\]*))?$/i;

/** The parts of `guide.md` or `guide.md#saving`. Undefined for a file of another kind. */
export function markdownAddress(file: string | URL): Address | undefined {
  const match = IN_MARKDOWN_FILE.exec(file instanceof URL ? fileURLToPath(file) + decoded(file.hash) : String(file));
  return match ? { path: match[1], heading: match[2] ?? '' } : undefined;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Where a link leads, if that is a heading of its own text, or a Markdown file by a relative path. */
export function linkedAddress(link: string): Address | undefined {
  const plain = decoded(link);
  if (plain.startsWith('#')) return { path: '', heading: plain.slice(1) };
  return /^([a-z][\w+.-]*:|[/\\])/i.test(plain) ? undefined : markdownAddress(plain);
}
