import { execFile, spawn, type ChildProcess } from 'node:child_process'
import { existsSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, onTestFinished } from 'vitest'
import { endProcess } from './processes'
import type { Firmware, RadioState } from './radio-firmware'
import { launchRigctld } from './rigctld'
import { scratchFolder } from './scratch'

const QUICKLY = { interval: 10 }

/** A radio on a socat pseudo-terminal at `path`. It keeps its state while it is unplugged. */
export async function startSimulatedRadio(firmware: Firmware) {
  const path = join(scratchFolder(), 'tty')
  let socat: ChildProcess | undefined
  const radio = {
    path,
    state: {
      frequencyHz: 14_074_000,
      mode: firmware.firstMode,
      data: false,
      keyed: false,
      split: false,
      shift: false,
      clarifier: false,
    },
    /** When it was keyed, released, keyed… */
    switchedMs: [] as number[],
    stateWhenKeyed: undefined as RadioState | undefined,
    /** Everything it was sent, as Latin-1. */
    commands: [] as string[],
    /** `deaf` ignores commands; `mute` obeys them without answering. */
    fault: undefined as 'deaf' | 'mute' | undefined,
    async plugIn() {
      const child = (socat = spawn('socat', [`pty,raw,echo=0,link=${path}`, 'stdio']))
      let input = Buffer.alloc(0)
      child.stdin.on('error', () => {})
      child.stdout.on('data', (bytes) => {
        input = Buffer.concat([input, bytes])
        for (let length; (length = firmware.commandLength(input)); input = input.subarray(length)) {
          const command = input.subarray(0, length)
          radio.commands.push(command.toString('latin1'))
          if (radio.fault === 'deaf') continue
          const wasKeyed = radio.state.keyed
          const answer = firmware.answer(command, radio.state)
          if (radio.state.keyed !== wasKeyed) radio.switchedMs.push(performance.now())
          if (radio.state.keyed) radio.stateWhenKeyed ??= { ...radio.state }
          if (!radio.fault) for (const byte of answer) child.stdin.write(Buffer.of(byte))
        }
      })
      await expect.poll(() => existsSync(path), QUICKLY).toBe(true)
    },
    async unplug() {
      // The terminal's number may go to another test at once.
      rmSync(path, { force: true })
      await endProcess(socat, 'SIGKILL')
    },
  }
  onTestFinished(radio.unplug)
  await radio.plugIn()
  return radio
}

/** Runs Hamlib's own client against a serial radio, and returns its lines. */
export async function rigctl(model: number, path: string, commands: string) {
  const options = ['-m', String(model), '-r', path, '-C', 'post_write_delay=0,write_delay=0']
  const { stdout } = await promisify(execFile)('rigctl', [...options, ...commands.split(' ')])
  return stdout.trim().split('\n')
}

/** Hamlib's dummy radio, ended with the test. */
export async function startRigctld(options?: string[]) {
  const rigctld = await launchRigctld(options)
  onTestFinished(rigctld.stop)
  return rigctld
}
