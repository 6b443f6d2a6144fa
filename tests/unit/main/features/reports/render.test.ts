import { renderReport } from '@main/features/reports/render-report'
import type { Report } from '@main/features/reports/report'
import { pageSection } from '@main/features/reports/subjects/reception'
import { describe, expect, it } from 'vitest'
import { lacks } from '../../../../support/needs'
import { pdfText } from '../../../../support/pdf'

function reportOf(texts: string[]): Report {
  const common = { kind: 'page', system: 'ermes', duration: 1, levelDb: -3, snrDb: 9 } as const
  const pages = texts.map((text, time) => ({ ...common, time, recipient: `R${time}`, text }))
  const clock = { heading: 'Time', share: 1, cellOf: ({ time }) => String(time) }
  return {
    title: 'Test',
    subject: texts[0].slice(0, 60),
    createdUtcMs: 0,
    verdicts: [{ text: texts[0].slice(0, 60), tone: 'good' }],
    sections: [{ heading: 'Empty', parts: [] }, pageSection(pages, clock)],
  }
}

it('keeps text as text in HTML', async () => {
  const html = String(await renderReport(reportOf(['</title><script>"a"&\x1b\u202e']), 'html'))
  expect(html).not.toMatch(/<script|\u202e|Empty/)
  expect(html.split('&lt;/title&gt;&lt;script&gt;&quot;a&quot;&amp;␛')).toHaveLength(5)
})

it('says so when it lists only some of the pages', async () => {
  const html = String(await renderReport(reportOf(Array(5001).fill('a')), 'html'))
  expect(html).toContain('The first 5000 of 5001 pages')
  expect(html).toMatch(/R4999<(?![^]*R5000)/)
})

describe.skipIf(lacks('poppler-utils'))('a PDF', () => {
  it('keeps Greek, Cyrillic and Polish, and spells out what its font lacks', async () => {
    const text = pdfText(await renderReport(reportOf(['ΔΦΩ Привет Łódź €', '日']), 'pdf'))
    expect(text).toContain('ΔΦΩ Привет Łódź €')
    expect(text).toContain('U+65E5')
  })

  it('repeats its headings, and loses nothing of a row longer than a page', async () => {
    const texts = [...Array(70).fill('short'), 'W'.repeat(4000), 'last']
    const text = pdfText(await renderReport(reportOf(texts), 'pdf'))
    const pages = text.split('\f').slice(0, -1)
    expect(text.match(/W/g)).toHaveLength(4000)
    expect(text.match(/R\d+/g)).toEqual(texts.map((_, index) => `R${index}`))
    pages.forEach((page, index) => {
      expect(page).toContain('Recipient')
      expect(page).toContain(`Page ${index + 1} of ${pages.length}`)
    })
  })
})
