import { addDevicesCommand } from '@main/doors/cli/commands/devices'
import { printJson, printLine, printNote } from '@main/platform/command-line/terminal'
import { Command } from 'commander'
import { describe, expect, it, vi } from 'vitest'
import { useEnvironment } from '../support/devices'
import { lacks } from '../support/needs'
import { PULSE_PACKAGES, startPulseAudio } from '../support/pulse-audio'
import { SOAPY_PACKAGES, soapyEnvironment } from '../support/soapy'

vi.mock('@main/platform/command-line/terminal')

async function run(words: string[], env: Record<string, string>) {
  useEnvironment({ ...(await startPulseAudio()).env, ...env })
  const program = new Command()
  addDevicesCommand(program)
  await program.parseAsync(['devices', ...words], { from: 'user' })
}

describe.skipIf(lacks(...PULSE_PACKAGES, ...SOAPY_PACKAGES))('funkruf devices', () => {
  it('lists sound cards and SDRs as JSON', async () => {
    await run(['--json'], soapyEnvironment())
    for (const address of ['sim', 'audio:cable', 'soapy:driver=funkruftest,serial=1']) {
      expect(printJson).toHaveBeenCalledWith(expect.objectContaining({ kind: 'device', address }))
    }
  })

  it('lists the rest when a library is missing', async () => {
    await run([], { FUNKRUF_SOAPY_LIBRARY: 'libAbsent.so' })
    expect(printNote).toHaveBeenCalledWith(expect.stringMatching(/^soapy: .*apt install/))
    expect(printLine).toHaveBeenCalledWith(expect.stringMatching(/audio:cable +in out/))
    expect(printLine).toHaveBeenCalledWith(expect.stringMatching(/udp:\S+ +in +Audio/))
  })
})
