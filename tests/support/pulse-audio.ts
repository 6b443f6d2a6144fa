import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import { scratchFolder } from './scratch'

export const PULSE_PACKAGES = ['pulseaudio', 'pulseaudio-utils', 'libasound2-plugins']

/**
 * A private PulseAudio whose default output, the null sink `air`, comes back on its default input.
 * A process with `env` sees it as `audio` and as `audio:cable`. It is ended with the test.
 */
export async function startPulseAudio() {
  const folder = scratchFolder()
  const socket = join(folder, 'native')
  const alsa = join(folder, 'alsa.conf')
  writeFileSync(
    alsa,
    'pcm.default { type pulse }\npcm.cable { type pulse\n hint.description "" }\n',
  )
  const env = {
    HOME: folder,
    XDG_RUNTIME_DIR: folder,
    XDG_CONFIG_HOME: folder,
    PULSE_SERVER: `unix:${socket}`,
    ALSA_CONFIG_PATH: alsa,
  }
  const modules = [
    'module-null-sink sink_name=air rate=48000 format=float32le norewinds=1',
    `module-native-protocol-unix socket=${socket} auth-anonymous=1`,
  ]
  const server = spawn(
    'pulseaudio',
    ['-n', '--exit-idle-time=-1', '--disable-shm', ...modules.flatMap((module) => ['-L', module])],
    { env: { PATH: process.env.PATH, ...env }, stdio: 'ignore' },
  )
  const ended = once(server, 'close')
  const stop = async () => {
    server.kill('SIGKILL')
    await ended
  }
  onTestFinished(stop)
  await expect.poll(() => existsSync(socket)).toBe(true)
  return { env, stop }
}
