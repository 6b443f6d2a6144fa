import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { licenceProblem } from '../../scripts/licence-rules.js'

const made = (identifier?: string, text = 'Terms') => ({
  name: 'a',
  version: '1',
  identifier,
  text,
})

it.each([
  ['MIT', 'bundled', true],
  ['(MIT OR GPL-3.0-only)', 'bundled', true],
  ['MIT AND LGPL-2.1-only', 'bundled', false],
  ['MIT AND LGPL-2.1-only', 'apart', true],
  ['GPL-2.0', 'apart', false],
  [undefined, 'apart', false],
] as const)('judges %s, %s', (identifier, form, isAllowed) => {
  expect(licenceProblem(made(identifier), form) === undefined).toBe(isAllowed)
})

it('refuses a package with no text', () => {
  expect(licenceProblem(made('MIT', ' '), 'bundled')).toContain('no licence text')
})

it('lists the packages that are shipped beside the bundle too', () => {
  const list = readFileSync('out/main/third-party-licences.md', 'utf8')
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
  for (const name of [...Object.keys(dependencies), 'codec-parser', 'commander']) {
    expect(list).toContain(`## ${name} - `)
  }
})
