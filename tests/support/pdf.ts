import { execFileSync } from 'node:child_process'

/** What an outside reader finds in a PDF, with a form feed after each page. */
export function pdfText(pdf: Uint8Array): string {
  return execFileSync('pdftotext', ['-layout', '-', '-'], { input: pdf, encoding: 'utf8' })
}
