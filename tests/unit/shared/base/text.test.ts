import { csvLine } from '@main/files/store/csv'
import { guardFormulas, unguardFormulas } from '@shared/base/cell-text'
import { tableCsv } from '@shared/base/table'
import { parseExperiment } from '@shared/features/lab/run'
import fc from 'fast-check'
import { expect, it } from 'vitest'

it('leaves no formula in a cell, wherever a spreadsheet splits it, and gives the text back', () => {
  const texts = fc.string({ unit: fc.constantFrom(...`x;\t\n\r "'=+-@`), maxLength: 8 })
  const property = fc.property(texts, (text) => {
    expect(unguardFormulas(guardFormulas(text))).toBe(text)
    for (const line of [
      csvLine(['a', text]),
      csvLine([text]),
      tableCsv({ header: [text], rows: [] }),
    ]) {
      for (const cell of line.split(/[;\t\r\n]/))
        expect(cell).not.toMatch(/^(\ufeff|a,)?["\s]*[=+\-@]/)
    }
  })
  fc.assert(property, { seed: 1, numRuns: 2000, examples: [['x;=1+1;']] })
})

it('spells out control characters in a table', () => {
  expect(tableCsv({ header: ['a\u001b[2Jb'], rows: [] })).toContain(String.raw`a\u001b[2Jb`)
})

const PLOT = { title: 'P', values: [1], curves: [{ label: 'c' }], mostTrials: 10 }

it.each([
  [{ plots: Array(7).fill(PLOT) }, 'plots: it must have at most 6 entries'],
  [{ plots: [{ ...PLOT, values: undefined }] }, 'plot 1, values: it is missing'],
  [{ plots: [{ ...PLOT, values: ['8'] }] }, 'plot 1, value 1: it must be a number, not "8"'],
  [{ plots: [{ ...PLOT, setup: { snr: 3 } }] }, 'plot 1, setup: there is no setting "snr"'],
  [{ plots: [{ ...PLOT, setup: { snrDb: 300 } }] }, 'setup.snrDb: it must be at most 100, not 300'],
  [
    { plots: [{ ...PLOT, setup: { reception: 'ear' } }] },
    'must be "iq", "slicer" or "audio", not "ear"',
  ],
])("refuses the experiment %j in a user's words", (fields, message) => {
  expect(() => parseExperiment(JSON.stringify({ title: 'T', ...fields }))).toThrow(message)
})
