import { GREY, GRID, INK } from '@shared/charts/svg-chart'
import {
  ACCENT,
  STRIPE,
  TONE_COLOURS,
  type Cell,
  type Chart,
  type Column,
  type Part,
  type Report,
} from '../report'
import { bylineOf, visible } from '../wording'

/** Nothing may run or load, whatever a text holds. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"

const STYLE = `
body { max-width: 820px; margin: 40px auto; padding: 0 20px; color: ${INK}; background: #fff;
  font: 14px/1.45 Inter, system-ui, sans-serif; font-variant-numeric: tabular-nums }
header { border-bottom: 2px solid ${ACCENT}; padding-bottom: 8px }
header p { margin: 2px 0; overflow-wrap: anywhere }
h1 { margin: 0; font-size: 26px }
h2 { margin: 28px 0 8px; font-size: 16px; color: ${ACCENT}; break-after: avoid }
.subject { font-size: 17px }
.byline, dt, figcaption, th { color: ${GREY} }
.verdicts { list-style: none; padding: 0 }
.verdicts li { margin: 4px 0; padding: 5px 10px; background: ${STRIPE}; border-left: 4px solid }
.verdicts span { color: ${INK} }
dl { display: grid; grid-template-columns: 150px 1fr; gap: 3px 12px; margin: 3px 0 }
dd { margin: 0 }
dd, td { overflow-wrap: anywhere; white-space: pre-wrap }
table { width: 100%; margin-top: 8px; border-collapse: collapse; table-layout: fixed; font-size: 13px }
th, td { padding: 3px 7px; text-align: left; vertical-align: top }
th { border-bottom: 1px solid ${GREY} }
tbody tr:nth-child(even) { background: ${STRIPE} }
tbody tr:last-child { border-bottom: 1px solid ${GRID} }
.number { text-align: right }
.charts { display: flex; break-inside: avoid }
figure { flex: 1; min-width: 0; margin: 0 0 16px }
figure > svg { width: 100%; height: auto }
figcaption { font-size: 12px }
${Object.entries(TONE_COLOURS)
  .map(([tone, colour]) => `.${tone} { color: ${colour} }`)
  .join('\n')}
`
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

const escaped = (text: string) => visible(text).replace(/[&<>"]/g, (mark) => ENTITIES[mark])

/** One file that needs no other. */
export function reportHtml(report: Report): string {
  const { title, subject, verdicts, sections } = report
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<head>',
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    '<meta name="viewport" content="width=device-width">',
    `<title>${escaped(`${title}: ${subject}`)}</title>`,
    `<style>${STYLE}</style>`,
    '</head>',
    '<body>',
    `<header><h1>${escaped(title)}</h1><p class="subject">${escaped(subject)}</p>`,
    `<p class="byline">${escaped(bylineOf(report))}</p></header>`,
    '<main>',
    '<ul class="verdicts">',
    ...verdicts.map(({ text, tone }) => `<li class="${tone}"><span>${escaped(text)}</span></li>`),
    '</ul>',
    ...sections.flatMap(({ heading, parts }) => [
      `<h2>${escaped(heading)}</h2>`,
      ...parts.map(partHtml),
    ]),
    '</main>',
    '</body>',
    '</html>\n',
  ].join('\n')
}

function partHtml(part: Part): string {
  switch (part.kind) {
    case 'paragraph':
      return `<p>${escaped(part.text)}</p>`
    case 'facts':
      return `<dl>${part.facts.map(([name, value]) => `<dt>${escaped(name)}</dt><dd>${escaped(value)}</dd>`).join('\n')}</dl>`
    case 'table':
      return tableHtml(part.columns, part.rows)
    case 'charts':
      return `<div class="charts">${part.charts.map(chartHtml).join('\n')}</div>`
  }
}

function chartHtml({ svg, caption }: Chart): string {
  // HTML needs no namespace, and without it the file names no address at all.
  const inline = svg.replace(/ xmlns="[^"]*"/, ' role="img"')
  return `<figure>${inline}<figcaption>${escaped(caption)}</figcaption></figure>`
}

function tableHtml(columns: Column[], rows: Cell[][]): string {
  const total = columns.reduce((sum, { share }) => sum + share, 0)
  const classOf = ({ isNumeric }: Column, tone?: string) => {
    const names = [isNumeric && 'number', tone].filter(Boolean).join(' ')
    return names && ` class="${names}"`
  }
  const headings = columns.map((column) => {
    const width = ((100 * column.share) / total).toFixed(1)
    return `<th${classOf(column)} style="width:${width}%">${escaped(column.heading)}</th>`
  })
  const cellHtml = (cell: Cell, index: number) => {
    const { text, tone } = typeof cell === 'string' ? { text: cell, tone: undefined } : cell
    return `<td${classOf(columns[index], tone)}>${escaped(text)}</td>`
  }
  return [
    `<table><thead><tr>${headings.join('')}</tr></thead><tbody>`,
    ...rows.map((cells) => `<tr>${cells.map(cellHtml).join('')}</tr>`),
    '</tbody></table>',
  ].join('\n')
}
