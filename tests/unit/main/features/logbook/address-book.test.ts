import { AddressBook } from '@main/features/logbook/address-book/address-book'
import { raiseAlerts } from '@main/features/logbook/address-book/alerts'
import { pagerCsvLines, parsePagerCsv } from '@main/features/logbook/address-book/pager-csv'
import { csvFile } from '@main/files/store/csv'
import { UsageError } from '@shared/base/errors'
import { PagerDirectory } from '@shared/features/logbook/address-book'
import fc from 'fast-check'
import { EventEmitter } from 'node:events'
import { describe, expect, it } from 'vitest'
import { useEnvironment } from '../../../../support/devices'
import { scratchFolder } from '../../../../support/scratch'

const JOERG = {
  name: 'Jörg’s €',
  system: 'eurosignal',
  ids: ['012345', '12A456'],
  channel: 'B',
  alert: true,
}
const WARD = { name: 'Ward 3', system: 'ermes', ids: ['3247680'], network: '2-1-2', alert: false }
const TABLE = [
  'Name,System,IDs,Channel,Network,Alert',
  'Jörg’s €,eurosignal,012345 | 12A456,B,,yes',
  'Ward 3,ermes,3247680,,2-1-2,no',
].join('\n')

const parse = (text: string) => parsePagerCsv(Buffer.from(text))
const utf16 = (text: string) => Buffer.from(text, 'utf16le')

function openBook() {
  useEnvironment({ FUNKRUF_HOME: scratchFolder() })
  return new AddressBook((text) => expect.fail(text))
}

describe('importing', () => {
  it.each<[string, string | Buffer]>([
    ['plain text', TABLE],
    ['semicolons and a byte-order mark', `\ufeff${TABLE.replaceAll(',', ';')}`],
    ['UTF-16 with tabs', utf16(`\ufeff${TABLE.replaceAll(',', '\t')}`)],
    ['UTF-16 without a mark', utf16(TABLE).swap16()],
    ['Windows-1252', Buffer.from(TABLE.replace('’', '\x92').replace('€', '\x80'), 'latin1')],
    [
      'titles and empty rows',
      `sep=,\r\nMy pagers; 2024\r\n\r\n${TABLE.replaceAll('\n', '\r\n,,\r')}`,
    ],
    ['any letter case', TABLE.replace(/name|ids|ermes|yes/gi, (word) => word.toUpperCase())],
    [
      'other headings, a row for each ID, and other spellings',
      'Kanal,Name,Rufnummer,Alarm\nb,Jörg’s €,0509 012345,WAHR\nB,Jörg’s €,12a456,x\n,Ward 3,2-1-2:0x318E40,',
    ],
  ])('reads %s', async (_, contents) => {
    expect(await parsePagerCsv(Buffer.from(contents))).toMatchObject({
      pagers: [JOERG, WARD],
      skipped: [],
    })
  })

  it.each([
    ['eurosignal', '345', ['000345'], true],
    ['eurosignal', '12.345', ['012345'], true],
    ['eurosignal', '509012345', ['012345'], true],
    ['eurosignal', '123456,0', ['123456'], false],
    ['eurosignal', '="012345"', ['012345'], false],
    ['eurosignal', '12 34 56', ['123456'], false],
    ['eurosignal', '123456,12345 234567', ['123456', '012345', '234567'], true],
    ['ermes', '3 247 680', ['3247680'], false],
    ['ermes', '3,247,680.00', ['3247680'], false],
    ['ermes', '123 | 456', ['123', '456'], false],
  ])('reads the %s cell %s', async (system, cell, ids, isRestored) => {
    const { pagers, notes } = await parse(`Name;System;ID\nA;${system};${cell}`)
    expect(pagers[0].ids).toEqual(ids)
    expect(notes).toEqual(isRestored ? [expect.stringMatching(/^Row 2 \(A\).*leading zeros/)] : [])
  })

  it('takes a column of capcodes, and says how to name their system', async () => {
    const named = await parse('Name,System,Capcode\nA,flex,1234567')
    expect(named.pagers).toMatchObject([{ system: 'flex', ids: ['1234567'] }])
    const { notes } = await parse('Name,Capcode\nA,1234567')
    expect(notes).toEqual([expect.stringContaining('A column "System" sets it')])
  })

  it.each([
    ['A;1,23E+05;;', 'made the number 1,23E+05'],
    ['A;5;;02.01.2002', 'made the date 02.01.2002'],
    ['A;123456;A;2-1-2', 'Eurosignal has no networks'],
    ['A;12345X;A;', 'contains "X"'],
    ['A;123456;Q;', 'no channel "Q"'],
    ['A;;A;', 'needs an ID'],
    [';123456;A;', 'needs a name'],
    ['good;5;9;', 'An earlier row'],
    ['A;123456;A;;234567', 'more cells'],
    ['"A;123456;A;', 'quotation mark'],
  ])('leaves out the row %s and says why', async (row, cause) => {
    const { pagers, skipped } = await parse(`Name;ID;Channel;Network\nGood;111111;A;\n${row}`)
    expect(pagers).toMatchObject([{ name: 'Good', ids: ['111111'] }])
    expect(skipped).toEqual([expect.stringMatching(/^Row 3/)])
    expect(skipped[0]).toContain(cause)
  })

  it('names what is wrong with a foreign file', async () => {
    await expect(parse('\ufeff\n')).rejects.toThrow('empty')
    await expect(parse('PK\x03\x04')).rejects.toThrow('workbook')
    await expect(parse('Anna,123456')).rejects.toThrow('headings "Name" and "ID"')
  })

  it('gets back what it exported, which has no formulas', async () => {
    const unit = fc.constantFrom(...`=+-@'",;|aÖ 1`)
    const names = fc.string({ unit, minLength: 1 }).map((name) => name.replace(/ +/g, ' ').trim())
    const property = fc.asyncProperty(names.filter(Boolean), async (name) => {
      const lines = pagerCsvLines([{ ...JOERG, name }, WARD])
      expect(lines[1]).not.toMatch(/^"?[=+\-@]/)
      expect((await parse(csvFile(lines))).pagers).toEqual([{ ...JOERG, name }, WARD])
    })
    await fc.assert(property, { seed: 1, numRuns: 100 })
  })

  it('survives a mangled file', async () => {
    const edits = fc.array(fc.tuple(fc.nat(TABLE.length), fc.nat(255)), { maxLength: 8 })
    const property = fc.asyncProperty(edits, async (changes) => {
      const bytes = Buffer.from(TABLE)
      for (const [place, value] of changes) bytes[place] = value
      try {
        await parsePagerCsv(bytes)
      } catch (error) {
        expect(error).toBeInstanceOf(UsageError)
      }
    })
    await fc.assert(property, { seed: 2, numRuns: 200 })
  })
})

describe('the address book', async () => {
  it('saves, renames, merges and deletes, and another process sees it', async () => {
    const book = openBook()
    const other = new AddressBook((text) => expect.fail(text))
    book.save({ ...WARD, ids: ['0x318E40'] })
    expect(other.pagers).toEqual([WARD])
    expect(() => book.save({ ...JOERG, name: ' WARD  3' })).toThrow('already a pager "Ward 3"')
    other.save({ ...WARD, ids: ['7'] }, 'Ward 3')
    const report = book.merge(await parse(TABLE))
    expect(report).toMatchObject({
      added: 1,
      updated: 1,
      notes: [expect.stringContaining('ermes 7')],
    })
    expect(book.merge(await parse(TABLE)).unchanged).toBe(2)
    book.delete('ward 3')
    expect(other.pagers).toEqual([JOERG])
  })

  it('names a page by system, ID and network', () => {
    const { nameOf } = new PagerDirectory([JOERG, WARD, { ...JOERG, name: 'Twin' }])
    const ermes = (recipient: string, network?: string) =>
      nameOf({ system: 'ermes', recipient, network })
    expect(nameOf({ system: 'eurosignal', recipient: '012345' })).toBe('Jörg’s €, Twin')
    expect([ermes('3247680'), ermes('3247680', '?-1-2'), ermes('2-1-2:3247680', '2-8-1')]).toEqual(
      Array(3).fill('Ward 3'),
    )
    expect([ermes('012345'), ermes('3247680', '2-8-1'), ermes('2-8-1:3247680', '2-1-2')]).toEqual(
      Array(3).fill(undefined),
    )
  })

  it('alerts once for a page and its repeats', async () => {
    const book = openBook()
    book.merge(await parse(TABLE))
    const notices: string[] = []
    const station = Object.assign(new EventEmitter(), { notify: ({ text }) => notices.push(text) })
    raiseAlerts(station as never, book)
    station.emit('heard', { system: 'ermes', recipient: '3247680', utcMs: 0 })
    for (const utcMs of [0, 820, 1640, 60_000]) {
      station.emit('heard', { system: 'eurosignal', recipient: '012345', utcMs })
    }
    expect(notices).toEqual(Array(2).fill(expect.stringContaining('Jörg’s € (012345) was paged')))
  })
})

describe('model, notes and shared IDs', async () => {
  const DETAILED = 'Name;ID;Modell;Bemerkung\nOld;123456;E 299;"Needs a cell,\nand a clip"'
  const details = { model: 'E 299', notes: 'Needs a cell,\nand a clip' }

  it('reads model and notes, and writes them again', async () => {
    const { pagers } = await parse(DETAILED)
    expect(pagers).toMatchObject([details])
    expect((await parse(csvFile(pagerCsvLines(pagers)))).pagers).toEqual(pagers)
  })

  it('keeps them when a later file has no such columns', async () => {
    const book = openBook()
    book.merge(await parse(DETAILED))
    book.merge(await parse('Name,ID\nOld,654321'))
    expect(book.pagers).toMatchObject([{ ids: ['654321'], ...details }])
  })

  it('warns of an ID that two pagers of one system share', async () => {
    const book = openBook()
    book.merge(await parse(DETAILED))
    const { notes } = book.merge(
      await parse('Name,System,ID\nNew,eurosignal,123456\nB,ermes,123456'),
    )
    expect(notes).toEqual(['"New": 123456 also belongs to "Old"'])
  })
})
