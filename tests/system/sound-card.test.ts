import { spawn } from 'node:child_process'
import { describe, expect, it, onTestFinished } from 'vitest'
import { driverFor, openDevice, useEnvironment } from '../support/devices'
import { lacks } from '../support/needs'
import { PULSE_PACKAGES, startPulseAudio } from '../support/pulse-audio'
import { concat, realTone } from '../support/signals'

const RATE_HZ = 48_000
const TONE_HZ = 1000
const STRETCH = RATE_HZ / 4

/** The amplitude of the tone in the latest stretch, if that is one unbroken sine. */
function unbrokenAmplitude(samples: Float32Array): number | undefined {
  const last = samples.subarray(-STRETCH)
  const factor = 2 * Math.cos((2 * Math.PI * TONE_HZ) / RATE_HZ)
  const breaks = (value: number, at: number) =>
    at > 1 && Math.abs(value - factor * last[at - 1] + last[at - 2]) > 1e-3
  if (last.length < STRETCH || last.some(breaks)) return undefined
  return Math.sqrt((2 * last.reduce((sum, value) => sum + value * value, 0)) / STRETCH)
}

const withEachLibrary = describe.skipIf(lacks(...PULSE_PACKAGES)).each(['alsa', 'portable'])

withEachLibrary('a PulseAudio null sink, through the %s library', (library) => {
  async function pulseAudio() {
    const pulse = await startPulseAudio()
    useEnvironment({ ...pulse.env, FUNKRUF_SOUND: library })
    return pulse
  }

  it('plays and captures a tone on the chosen channel, with the chosen gains', async () => {
    await pulseAudio()
    const ringSeconds = 60
    const open = (direction: 'Input' | 'Output', address: string, settings: object) =>
      openDevice(direction, address, { settings, ringSeconds })
    const [output, right, left] = await Promise.all([
      open('Output', 'audio:cable', { audioChannel: 'right', gainDb: -20 }),
      open('Input', 'audio:CAB', { audioChannel: 'right', gainDb: 6.02 }),
      open('Input', 'audio', {}),
    ])
    expect(output.device.format).toEqual({ kind: 'audio', rateHz: RATE_HZ })
    output.ring.write(realTone(TONE_HZ, RATE_HZ, ringSeconds * RATE_HZ))
    await Promise.all([output.start(), right.start(), left.start()])

    let heard: Float32Array = new Float32Array(0)
    const amplitude = () => unbrokenAmplitude((heard = concat([heard, right.drain()])))
    await expect.poll(amplitude).toBeCloseTo(0.2, 3)
    await expect.poll(() => left.ring.available).toBeGreaterThan(STRETCH)
    expect(left.drain().some(Boolean)).toBe(false)
    await expect.poll(() => output.device.latencySeconds).toBeGreaterThan(0.1)

    await output.device.close()
    await expect.poll(amplitude).toBe(0)
    expect([...output.losses, ...right.losses, ...left.losses]).toEqual([])
  })

  it('is heard by parec, and counts underruns once its ring is empty', async () => {
    await pulseAudio()
    const parec = spawn('parec', [
      '--format=float32le',
      '--channels=1',
      '--rate=48000',
      '--latency-msec=50',
    ])
    onTestFinished(() => void parec.kill('SIGKILL'))
    const chunks: Buffer[] = []
    parec.stdout.on('data', (chunk) => chunks.push(chunk))
    const output = await openDevice('Output', 'audio', { ringSeconds: 60 })
    await output.start()
    await expect.poll(() => output.ring.underruns).toBeGreaterThan(0)
    output.ring.write(realTone(TONE_HZ, RATE_HZ, output.ring.room, 0.5))
    const heard = () => {
      const { buffer } = new Uint8Array(Buffer.concat(chunks))
      return new Float32Array(buffer, 0, buffer.byteLength >> 2)
    }
    await expect.poll(() => unbrokenAmplitude(heard())).toBeCloseTo(0.5, 3)
  })

  it('lists devices, and names them when asked for another', async () => {
    await pulseAudio()
    const addresses = (await driverFor('audio').list()).map(({ address }) => address)
    expect(addresses).toEqual(expect.arrayContaining(['audio', 'audio:cable']))
    await expect(openDevice('Output', 'audio:absent')).rejects.toThrow(/no sound output.*cable/)
  })

  it('keeps a monitor off the default card if that may be the output', async () => {
    await pulseAudio()
    const monitor = openDevice('Output', 'audio', { apartFrom: 'audio:cable' })
    await expect(monitor).rejects.toThrow(/same sound card|may be the transmitter's/)
  })

  it('reports a card that has vanished', async () => {
    const pulse = await pulseAudio()
    const both = await Promise.all([openDevice('Input', 'audio'), openDevice('Output', 'audio')])
    await Promise.all(both.map(({ start }) => start()))
    await expect.poll(() => both[0].ring.available).toBeGreaterThan(0)
    await pulse.stop()
    for (const { losses } of both) {
      await expect.poll(() => losses).toEqual([expect.stringContaining('Lost audio')])
    }
  })
})
