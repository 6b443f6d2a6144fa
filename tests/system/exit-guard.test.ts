import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { resolve } from 'node:path'
import { build } from 'vite'
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { lacks } from '../support/needs'
import { kenwood } from '../support/radio-firmware'
import { startSimulatedRadio } from '../support/radios'

const FOLDER = resolve('out/tests')

async function startKeyedProgram() {
  const rig = await startSimulatedRadio(kenwood())
  const child = spawn(process.execPath, [resolve(FOLDER, 'keyed.cjs'), `kenwood:${rig.path}`])
  const program = { rig, child, stdout: '', stderr: '', ended: once(child, 'close') }
  child.stdout.on('data', (text) => (program.stdout += text))
  child.stderr.on('data', (text) => (program.stderr += text))
  onTestFinished(() => void child.kill('SIGKILL'))
  await expect.poll(() => program.stdout).toContain('keyed')
  expect(rig.state.keyed).toBe(true)
  return program
}

describe.skipIf(lacks('socat'))('a process that ends while keyed', () => {
  beforeAll(async () => {
    await build({
      configFile: false,
      logLevel: 'warn',
      resolve: { alias: { '@shared': resolve('src-shared'), '@main': resolve('src-main') } },
      build: {
        ssr: 'tests/support/keyed-program.ts',
        outDir: FOLDER,
        rolldownOptions: { output: { format: 'cjs', entryFileNames: 'keyed.cjs' } },
      },
    })
  })

  it.each(['SIGINT', 'SIGTERM', 'SIGHUP'] as const)('unkeys on %s', async (signal) => {
    const program = await startKeyedProgram()
    program.child.kill(signal)
    expect(await program.ended).toEqual([0, null])
    expect([program.rig.state.keyed, program.stderr]).toEqual([false, ''])
  })

  it.each(['throw', 'reject'])('unkeys after a stray %s, and prints one line', async (order) => {
    const program = await startKeyedProgram()
    program.child.stdin.write(order)
    expect(await program.ended).toEqual([1, null])
    expect([program.rig.state.keyed, program.stderr]).toEqual([false, 'funkruf: broken badly\n'])
  })

  it('unkeys when its output is closed', async () => {
    const { child, rig, ended } = await startKeyedProgram()
    child.stdout.destroy()
    child.stdin.write('print')
    expect(await ended).toEqual([0, null])
    expect(rig.state.keyed).toBe(false)
  })

  it('goes on trying through more signals and a closed terminal', async () => {
    const program = await startKeyedProgram()
    const { child, rig } = program
    rig.fault = 'deaf'
    child.kill('SIGINT')
    await expect.poll(() => program.stdout).toContain('stuck')
    child.stdout.destroy()
    child.stderr.destroy()
    child.kill('SIGINT')
    child.kill('SIGHUP')
    rig.fault = undefined
    expect(await program.ended).toEqual([0, null])
    expect(rig.state.keyed).toBe(false)
  })
})
