import { escapeControls } from '../../base/errors.js';
import { clip, widthOf } from '../terminal.js';

export const WIDTH = 1100;
export const MARGIN = 32;
const INK = '#1f2933';
export const FAINT = '#5f6b78';
export const RULE = '#d9dee4';

type Attributes = Record<string, string | number>;

interface TextStyle {
  readonly size?: number;
  readonly fill?: string;
  readonly bold?: boolean;
  readonly anchor?: 'middle' | 'end';
  /** In pixels. A text that needs more is cut, and shows whole under the pointer. */
  readonly room?: number;
}

const SIZE = 13;

/** XML has no way to write some characters, so those are spelt as escapes. */
const escapeXml = (text: string): string =>
  escapeControls(text)
    .replace(/[\p{Cs}\ufffe\uffff]/gu, (character) => `\\u${character.charCodeAt(0).toString(16)}`)
    .replace(/[&<>]/g, (character) => `&${{ '&': 'amp', '<': 'lt', '>': 'gt' }[character]};`);

/** The viewer chooses the font, so this is a guess in ems, on the wide side. */
function emsOf(text: string): number {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return (
    0.64 * widthOf(text) + 0.12 * count(/[A-Z&<>=+#~^]/g) + 0.36 * count(/[MWmw@%…]/g) - 0.25 * count(/[ -/:fijlrt]/g)
  );
}

export const round = (pixels: number): number => Math.round(pixels * 10) / 10;

/** A picture that grows downwards. Users' text goes only between tags, and never into an attribute. */
export class Svg {
  /** How far down it has come. */
  y = 0;
  private readonly elements: string[] = [];

  add(name: string, attributes: Attributes, content = ''): void {
    const pairs = Object.entries(attributes).map(
      ([key, value]) => ` ${key}="${typeof value === 'number' ? round(value) : value}"`,
    );
    this.elements.push(`<${name}${pairs.join('')}${content ? `>${content}</${name}>` : '/>'}`);
  }

  text(x: number, y: number, text: string, { size = SIZE, fill, bold, anchor, room }: TextStyle = {}): void {
    const shown = clip(text, (room ?? WIDTH - MARGIN - x) / size / (bold ? 1.1 : 1), emsOf);
    const style = {
      ...(size !== SIZE && { 'font-size': size }),
      ...(fill && { fill }),
      ...(bold && { 'font-weight': 'bold' }),
      ...(anchor && { 'text-anchor': anchor }),
    };
    const whole = shown === escapeControls(text) ? '' : `<title>${escapeXml(text)}</title>`;
    this.add('text', { x, y, ...style }, escapeXml(shown) + whole);
  }

  /** A line of text below all so far. */
  line(text: string, style: TextStyle = {}): void {
    this.y += (style.size ?? SIZE) + 7;
    this.text(MARGIN, this.y, text, style);
  }

  /** Rows of cells below all so far, under a row of headings. Columns are as wide as they need, as far as they fit. */
  table(rows: readonly (readonly string[])[]): void {
    const gutter = 24;
    const widths = rows[0].map(
      (_, column) => Math.max(...rows.map((row) => emsOf(escapeControls(row[column])))) * SIZE,
    );
    let widest = WIDTH;
    while (widths.reduce((sum, width) => sum + Math.min(width, widest) + gutter, 0) > WIDTH - 2 * MARGIN) widest -= 10;
    for (const [i, row] of rows.entries()) {
      this.y += 20;
      let x = MARGIN;
      for (const [column, cell] of row.entries()) {
        if (cell !== '') this.text(x, this.y, cell, { room: widest, ...(i === 0 && { fill: FAINT }) });
        x += Math.min(widths[column], widest) + gutter;
      }
    }
  }

  document(title: string): string {
    const height = this.y + MARGIN;
    const size = `width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}"`;
    const font = `font-family="Helvetica, Arial, sans-serif" font-size="${SIZE}" fill="${INK}"`;
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" ${size} ${font} role="img">`,
      `<title>${escapeXml(title)}</title>`,
      '<rect width="100%" height="100%" fill="#fff"/>',
      ...this.elements,
      '</svg>',
    ].join('\n');
  }
}
