import { AddressBook } from '@main/features/logbook/address-book/address-book'
import { keepLog } from '@main/features/logbook/keep-log'
import { logbookPath } from '@main/features/logbook/log-file'
import { EventEmitter } from 'node:events'
import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { useEnvironment } from '../../../../support/devices'
import { scratchFolder } from '../../../../support/scratch'

it.each([
  ["a stranger's page from a real input", 'pocsag', '555', { input: 'audio' }, false],
  ['a page to a pager in the book', 'pocsag', '1234567', { input: 'audio' }, true],
  ['a page on the simulated air', 'pocsag', '555', { input: 'sim' }, true],
  ['a page of a system without networks today', 'ermes', '555', { input: 'audio' }, true],
  ['any page, on request', 'pocsag', '555', { input: 'audio', logsAllTexts: true }, true],
])('logs %s', (_, system, recipient, settings, keepsText) => {
  useEnvironment({ FUNKRUF_HOME: scratchFolder() })
  const book = new AddressBook(expect.unreachable)
  book.save({ name: 'Mine', system: 'pocsag', ids: ['1234567'], alert: false })
  const station = Object.assign(new EventEmitter(), { settings })
  const close = keepLog(station, book)
  const content = { text: 'Secret', other: { type: 'numeric', text: 'Secret' } }
  station.emit('heard', { kind: 'page', system, recipient, utcMs: 0, baud: 1200, ...content })
  close()
  const stored = readFileSync(logbookPath(), 'utf8')
  expect(stored.includes('Secret')).toBe(keepsText)
  const entry = JSON.parse(stored.trim().split('\n').at(-1))
  expect(entry).toMatchObject({ recipient, baud: 1200 })
  expect(entry.textWithheld).toBe(keepsText ? undefined : true)
})
