import { addRomCommand } from '@main/systems/eurosignal/rom-command'
import { UsageError } from '@shared/base/errors'
import { Command } from 'commander'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it, vi } from 'vitest'
import { scratchFolder } from '../../../support/scratch'

async function rom(line: string, ...more: string[]) {
  const program = new Command().exitOverride()
  addRomCommand(program)
  const write = vi.spyOn(process.stdout, 'write').mockReturnValue(true)
  try {
    await program.parseAsync(['rom', ...line.split(' '), ...more], { from: 'user' })
    return write.mock.calls.map(([text]) => String(text))
  } finally {
    write.mockRestore()
  }
}

describe('funkruf rom', () => {
  it("takes a pager's name in several words, and prints JSON", async () => {
    const [line, ...others] = await rom('bosch FRE 3 777777 --json')
    expect(JSON.parse(line)).toMatchObject({ kind: 'rom', model: 'fre3', ids: ['777777'] })
    expect([JSON.parse(line).diodes[0], others]).toEqual([{ anode: 17, cathode: 14 }, []])
  })

  it('lists bridges for the ES 1/2', async () => {
    const { diodes, bridges } = JSON.parse((await rom('es1 471159 --json'))[0])
    expect([diodes, bridges[3]]).toEqual([[], { digit: 4, tone: 'R' }])
  })

  it('reads a chip and draws it', async () => {
    const file = join(scratchFolder(), 'chip.svg')
    const lines = await rom('e300 --read A18-K2, 7-12 a9k10 --svg', file)
    expect(lines).toEqual(['SEL E300: 102080\n', '3 diodes: A18-K2 A7-K12 A9-K10\n'])
    expect(readFileSync(file, 'utf8')).toMatch(/^<svg .*102080.*<\/svg>\n$/s)
  })

  it('suggests IDs', async () => {
    expect((await rom('fre3 --suggest'))[0]).toBe('777777  6 diodes\n')
  })

  it.each(['fre4 123456', 'fre3', 'fre3 12345', 'fre3 --read', 'es1 --suggest'])(
    'takes "%s" for wrong usage',
    (line) => expect(rom(line)).rejects.toThrow(UsageError),
  )
})
