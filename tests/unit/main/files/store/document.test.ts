import { StoredDocument } from '@main/files/store/document'
import { withLock } from '@main/files/store/file-lock'
import { mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, vi } from 'vitest'
import writeFileAtomic from 'write-file-atomic'
import * as z from 'zod'
import { useEnvironment } from '../../../../support/devices'
import { scratchFolder } from '../../../../support/scratch'

function openDocument(contents?: string) {
  const home = scratchFolder()
  useEnvironment({ FUNKRUF_HOME: home })
  const problems: string[] = []
  const document = new StoredDocument({
    name: 'numbers',
    version: 2,
    schema: z.array(z.int()),
    fallback: [],
    onProblem: (text) => problems.push(text),
  })
  if (contents !== undefined) writeFileSync(document.path, contents)
  const files = () => readdirSync(home).map((name) => readFileSync(join(home, name), 'utf8'))
  return { document, problems, files }
}

it('stores data with its format version, and leaves nothing else behind', () => {
  const { document, files, problems } = openDocument()
  expect(document.read()).toEqual([])
  document.update((numbers) => [...numbers, 1])
  document.update((numbers) => [...numbers, 2])
  expect(files().map((text) => JSON.parse(text))).toEqual([{ formatVersion: 2, data: [1, 2] }])
  expect(problems).toEqual([])
})

it('reads an older version, and a byte-order mark', () => {
  expect(openDocument('\ufeff{"formatVersion":1,"data":[7]}').document.read()).toEqual([7])
})

it.each(['', '{"formatVersion":2,"da', '\0\0\0', '[1]', '{"formatVersion":2,"data":["x"]}'])(
  'sets aside and reports the damaged file %j',
  (contents) => {
    const { document, files, problems } = openDocument(contents)
    expect(document.update((numbers) => [...numbers, 1])).toEqual([1])
    expect(files()).toContain(contents)
    expect(problems).toEqual([expect.stringMatching(/is damaged .* kept as .*\.damaged-/)])
  },
)

it("leaves a newer version's file as it is", () => {
  const contents = '{"formatVersion":3,"data":{}}'
  const { document, files, problems } = openDocument(contents)
  expect(document.read()).toEqual([])
  expect(problems[0]).toContain('a newer Funkruf')
  expect(() => document.update(() => [1])).toThrow('a newer Funkruf')
  expect(files()).toEqual([contents])
})

it('keeps what it has, and frees its lock, if a change is invalid or the disk is full', () => {
  const { document } = openDocument()
  document.update(() => [1])
  expect(() => document.update(() => [0.5])).toThrow()
  vi.spyOn(writeFileAtomic, 'sync').mockImplementationOnce(() => {
    throw new Error('ENOSPC')
  })
  expect(() => document.update(() => [2])).toThrow('ENOSPC')
  expect(document.update((numbers) => [...numbers, 3])).toEqual([1, 3])
})

it('takes over the lock of a process that was killed', () => {
  const path = join(scratchFolder(), 'file')
  mkdirSync(`${path}.lock`)
  utimesSync(`${path}.lock`, new Date(0), new Date(0))
  expect(withLock(path, () => 'done')).toBe('done')
})
