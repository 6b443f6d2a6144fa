import { INK } from '@shared/charts/svg-chart'
import { createRequire } from 'node:module'
import { visible } from '../wording'

export const MARGIN = 48
const FOOTER_ROOM = 56
const FONTS = { regular: 'DejaVuSansCondensed.ttf', bold: 'DejaVuSansCondensed-Bold.ttf' }

export interface Look {
  size: number
  isBold?: boolean
  colour?: string
  align?: 'left' | 'right'
}

/** A4 pages that are filled from the top, with text that stays legible in any script. */
export class Paper {
  readonly width: number
  /** Where the next thing goes. */
  y = MARGIN

  static async create(title: string): Promise<Paper> {
    const { default: PdfDocument } = await import('pdfkit')
    const info = { Title: title, Creator: 'Funkruf' }
    // Without a margin, the library never breaks a page by itself.
    return new Paper(
      new PdfDocument({ size: 'A4', margin: 0, bufferPages: true, lang: 'en', info }),
    )
  }

  private constructor(readonly document: PDFKit.PDFDocument) {
    this.width = document.page.width - 2 * MARGIN
    const { resolve } = createRequire(__filename)
    for (const [name, file] of Object.entries(FONTS)) {
      document.registerFont(name, resolve(`dejavu-fonts-ttf/ttf/${file}`))
    }
    document.font('regular')
  }

  get bottom(): number {
    return this.document.page.height - FOOTER_ROOM
  }

  /** Starts a new page unless this much fits, and says whether it did. */
  makeRoom(height: number): boolean {
    if (this.y + height <= this.bottom || this.y === MARGIN) return false
    this.document.addPage()
    this.y = MARGIN
    return true
  }

  /** Breaks at spaces where it can, and inside a word that is too long. */
  lines(text: string, width: number, look: Look): string[] {
    this.use(look)
    const fits = (line: string) => this.document.widthOfString(line.trimEnd()) <= width
    return this.drawable(text)
      .split('\n')
      .flatMap((paragraph) => {
        if (fits(paragraph)) return [paragraph]
        const lines = ['']
        const pieces = paragraph
          .split(/(?<= )/)
          .flatMap((word) => (fits(word) ? [word] : [...word]))
        for (const piece of pieces) {
          if (fits(lines[lines.length - 1] + piece)) lines[lines.length - 1] += piece
          else lines.push(piece)
        }
        return lines
      })
  }

  /** One line from `lines`, with `x` counted from the margin. */
  print(line: string, box: { x: number; y: number; width: number }, look: Look): void {
    const { document } = this
    this.use(look)
    const indent = look.align === 'right' ? box.width - document.widthOfString(line) : 0
    document.fillColor(look.colour ?? INK)
    document.text(line, MARGIN + box.x + indent, box.y, { lineBreak: false })
  }

  fill(box: { x: number; y: number; width: number; height: number }, colour: string): void {
    this.document.rect(MARGIN + box.x, box.y, box.width, box.height).fill(colour)
  }

  /** A character that the font lacks is spelt as its code, so that nothing is lost. */
  drawable(text: string): string {
    // The library has no public way to ask its font.
    const { font } = Reflect.get(this.document, '_font') as {
      font: { hasGlyphForCodePoint(code: number): boolean }
    }
    return visible(text).replace(/[^\n -~]/gu, (character) => {
      const code = character.codePointAt(0) ?? 0
      if (font.hasGlyphForCodePoint(code)) return character
      const isControl = code >= 0x2400 && code < 0x2420
      return `‹U+${(isControl ? code - 0x2400 : code).toString(16).toUpperCase().padStart(4, '0')}›`
    })
  }

  private use({ size, isBold }: Look): void {
    this.document.font(isBold ? 'bold' : 'regular').fontSize(size)
  }
}
