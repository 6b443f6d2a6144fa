import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { chipFiles } from '@shared/systems/ermes/chip/chip-files'
import { chipSettingsSchema } from '@shared/modem/fsk/detectors/chip-settings'
import { runCli } from '../support/cli'
import { lacks } from '../support/needs'
import { scratchFolder } from '../support/scratch'

function simulate(cwd: string) {
  const sources = ['cordic_dpll.v', 'cordic_dpll_tb.v']
  const options = { cwd, encoding: 'utf8' } as const
  const built = spawnSync('iverilog', ['-g2001', '-Wall', '-o', 'bench', ...sources], options)
  expect(built).toMatchObject({ status: 0, stderr: '' })
  return spawnSync('vvp', ['bench'], options)
}

describe.skipIf(lacks('iverilog'))('in Icarus Verilog', () => {
  test('the command writes a chip that equals the model, and a bench that notices if not', async () => {
    const folder = join(scratchFolder(), 'chip')
    expect((await runCli(['verilog', '-o', folder, '--set', 'wordBits=12'])).status).toBe(0)
    expect(simulate(folder)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('PASS: all 8000'),
    })

    const path = join(folder, 'cordic_dpll.v')
    const source = readFileSync(path, 'utf8')
    expect(source.replace(/\/\/.*/g, '')).not.toMatch(/[*/%$#]|initial/)
    writeFileSync(path, source.replaceAll("12'sd302", "12'sd301"))
    expect(simulate(folder)).toMatchObject({ status: 1, stdout: expect.stringContaining('FAIL') })
  })

  test.each([
    { iterations: 4, wordBits: 8, converterBits: 4, loopGain: 1.1 },
    { iterations: 1, wordBits: 24, converterBits: 2, loopGain: 2.5, boxcarSamples: 16 },
    { iterations: 20, wordBits: 6, converterBits: 16, loopGain: 0.25, boxcarSamples: 1 },
  ])('every output sample equals the model with %o', (settings) => {
    const folder = scratchFolder()
    for (const { name, text } of chipFiles(chipSettingsSchema.parse(settings), 7)) {
      writeFileSync(join(folder, name), text)
    }
    expect(simulate(folder).stdout).toContain('PASS: all 8000')
  })
})
