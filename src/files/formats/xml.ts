import { SaxesParser } from 'saxes';
import type { ZipEntry } from './zip.js';

export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** Streams one part of a workbook. Elements come without their namespace prefixes. */
export async function visitXml(entry: ZipEntry | undefined, visitor: XmlVisitor): Promise<void> {
  if (!entry) return;
  const parser = new SaxesParser({ position: false, xmlns: false });
  const local = (name: string): string => name.slice(name.indexOf(':') + 1);
  parser.on('opentag', (tag) => visitor.open?.(local(tag.name), tag.attributes));
  parser.on('closetag', (tag) => visitor.close?.(local(tag.name)));
  parser.on('text', (text) => visitor.text?.(text));
  parser.on('cdata', (text) => visitor.text?.(text));
  const decoder = new TextDecoder('utf-8', { fatal: true });
  for await (const chunk of entry.chunks()) parser.write(decoder.decode(chunk, { stream: true }));
  parser.close();
}

/** Workbooks write a character that XML forbids as `_x000D_`. */
export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}
