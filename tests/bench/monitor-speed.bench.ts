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

const RUNS = 3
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

function timeFunkruf(flags: string[], isPiped = false) {
  const run = timeCli(
    ['decode', isPiped ? '-' : path, ...flags],
    folder,
    isPiped ? path : undefined,
  )
  return {
    seconds: hundredths(run.elapsedSeconds),
    'CPU s': hundredths(run.cpuSeconds),
    'peak MB': run.peakMegabytes,
    heard: run.events.filter(({ kind, damaged }) => kind === 'page' && !damaged).length,
  }
}

function timeMultimon(modes: string[]) {
  const words = ['-q', '-t', 'raw', ...modes.flatMap((mode) => ['-a', mode]), path]
  const startMs = performance.now()
  spawnSync('multimon-ng', words, { stdio: 'ignore' })
  return { seconds: hundredths((performance.now() - startMs) / 1000) }
}

/** The best run of each. They take turns, so that other load on the machine meets them alike. */
function bestRuns(contenders: (() => { seconds: number })[]) {
  const rounds = Array.from({ length: RUNS }, () => contenders.map((run) => run()))
  return contenders.map(
    (_, place) => rounds.map((round) => round[place]).sort((a, b) => a.seconds - b.seconds)[0],
  )
}

function race(name: string, audio: Float32Array, pageCount: number, modes: string[]): void {
  const sent = pageCount * writeHours(audio, 1)
  const [fromFile, fromPipe, peer] = bestRuns([
    () => timeFunkruf(AUDIO),
    () => timeFunkruf(AUDIO, true),
    ...(findProgram('multimon-ng') ? [() => timeMultimon(modes)] : []),
  ])
  const besidePeer = (own: { seconds: number }) => ({
    ...own,
    sent,
    ...(peer && { 'multimon-ng s': peer.seconds, share: hundredths(own.seconds / peer.seconds) }),
  })
  rows[`${name}, 1 h`] = besidePeer(fromFile)
  rows[`${name}, 1 h, piped`] = besidePeer(fromPipe)
  const tenfold = pageCount * writeHours(audio, 10)
  rows[`${name}, 10 h`] = { ...timeFunkruf(AUDIO), sent: tenfold }
}

function timeWideBand(): void {
  const { samples, pageCount } = busyWideBand(WIDE_SECONDS)
  const bytes = new Uint8ClampedArray(samples.length)
  samples.forEach((value, n) => (bytes[n] = 127.5 + 128 * value))
  for (const loops of [4, 40]) {
    writeLoop(bytes, loops)
    const [own] = bestRuns([() => timeFunkruf(IQ)])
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
