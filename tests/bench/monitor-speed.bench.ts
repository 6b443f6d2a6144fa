// The whole `funkruf decode` process on what a monitor hears, beside multimon-ng if it is installed.
import { spawnSync } from 'node:child_process'
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { findProgram } from '../../scripts/system-packages.js'
import { randomIds, toneAudio, withNoise } from '../support/eurosignal-signals'
import { busyAudio, busyWideBand, hiss, WIDE } from '../support/monitor-signals'
import { MULTIMON_FORMAT } from '../support/multimon'
import { timeCli } from '../support/timed-cli'

const RUNS = 2
const { rateHz: RATE_HZ } = MULTIMON_FORMAT
const HOUR_FRAMES = 3600 * RATE_HZ
const MESSAGES_AN_HOUR = 4390
const WIDE_SECONDS = 8
const AUDIO = ['--format', 's16', '--rate', `${RATE_HZ}`, '--json']
const IQ = ['--format', 'cu8', '--rate', `${WIDE.rateHz}`, '--center', `${WIDE.centerHz}`, '--json']
const PAGING = ['POCSAG512', 'POCSAG1200', 'POCSAG2400', 'FLEX']

const folder = mkdtempSync(join(tmpdir(), 'funkruf-bench-'))
const path = join(folder, 'input')
const rows = {}
const hundredths = (value: number) => Number(value.toFixed(2))

function writeLoop(values: ArrayBufferView, loops: number): void {
  rmSync(path, { force: true })
  for (let loop = 0; loop < loops; loop++) appendFileSync(path, new Uint8Array(values.buffer))
}

/** Returns how often it fitted. */
function writeHours(audio: Float32Array, hours: number): number {
  const pcm = new Int16Array(audio.length)
  audio.forEach((value, n) => (pcm[n] = 12_000 * value))
  const loops = hours * Math.round(HOUR_FRAMES / audio.length)
  writeLoop(pcm, loops)
  return loops
}

function timeFunkruf(flags: string[], { runs = RUNS, isPiped = false } = {}) {
  const words = ['decode', isPiped ? '-' : path, ...flags]
  const results = Array.from({ length: runs }, () =>
    timeCli(words, folder, isPiped ? path : undefined),
  )
  const [best] = results.sort((a, b) => a.elapsedSeconds - b.elapsedSeconds)
  return {
    seconds: hundredths(best.elapsedSeconds),
    'CPU s': hundredths(best.cpuSeconds),
    'peak MB': best.peakMegabytes,
    heard: best.events.filter(({ kind, damaged }) => kind === 'page' && !damaged).length,
  }
}

function timeMultimon(modes: string[]): number | undefined {
  if (!findProgram('multimon-ng')) return undefined
  const words = ['-q', '-t', 'raw', ...modes.flatMap((mode) => ['-a', mode]), path]
  const times = Array.from({ length: RUNS }, () => {
    const startMs = performance.now()
    spawnSync('multimon-ng', words, { stdio: 'ignore' })
    return (performance.now() - startMs) / 1000
  })
  return hundredths(Math.min(...times))
}

function race(name: string, audio: Float32Array, pageCount: number, modes: string[]): void {
  const sent = pageCount * writeHours(audio, 1)
  const peerSeconds = timeMultimon(modes)
  for (const isPiped of [false, true]) {
    const own = timeFunkruf(AUDIO, { isPiped })
    const peer = peerSeconds && {
      'multimon-ng s': peerSeconds,
      share: hundredths(own.seconds / peerSeconds),
    }
    rows[`${name}, 1 h${isPiped ? ', piped' : ''}`] = { ...own, sent, ...peer }
  }
  const tenfold = pageCount * writeHours(audio, 10)
  rows[`${name}, 10 h`] = { ...timeFunkruf(AUDIO, { runs: 1 }), sent: tenfold }
}

function timeWideBand(): void {
  const { samples, pageCount } = busyWideBand(WIDE_SECONDS)
  const bytes = new Uint8ClampedArray(samples.length)
  samples.forEach((value, n) => (bytes[n] = 127.5 + 128 * value))
  for (const [loops, runs] of [
    [4, RUNS],
    [40, 1],
  ]) {
    writeLoop(bytes, loops)
    const own = timeFunkruf(IQ, { runs })
    const seconds = loops * WIDE_SECONDS
    const speed = { '× real time': hundredths(seconds / own['CPU s']) }
    rows[`8 channels, ${seconds} s`] = { ...own, sent: loops * pageCount, ...speed }
  }
}

try {
  race('Hiss', hiss(60), 0, PAGING)
  const busy = busyAudio()
  race('POCSAG and FLEX', busy.samples, busy.pageCount, PAGING)
  const tones = toneAudio(randomIds(MESSAGES_AN_HOUR, 1), RATE_HZ)
  race('Eurosignal', withNoise(tones, { rateHz: RATE_HZ, snrDb: 20 }), MESSAGES_AN_HOUR, ['ZVEI1'])
  timeWideBand()
  console.log(`All four systems listening, the best of ${RUNS} runs`)
  console.table(rows)
  if (!findProgram('multimon-ng')) console.log('For the peer, install multimon-ng.')
} finally {
  rmSync(folder, { recursive: true })
}
