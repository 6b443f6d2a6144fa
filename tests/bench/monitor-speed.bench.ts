// The whole `funkruf decode` process on an hour of Eurosignal, beside multimon-ng if it is installed.
import { spawnSync } from 'node:child_process'
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { findProgram } from '../../scripts/system-packages.js'
import { randomIds, toneAudio, withNoise } from '../support/eurosignal-signals'
import { timeCli } from '../support/timed-cli'

const RATE_HZ = 22_050
const RUNS = 5
const MESSAGES_AN_HOUR = 4390

const folder = mkdtempSync(join(tmpdir(), 'funkruf-bench-'))
const path = join(folder, 'hour.s16')

function funkruf() {
  const words = ['decode', path, '--format', 's16', '--rate', `${RATE_HZ}`, '--json']
  const { elapsedSeconds, peakMegabytes, events } = timeCli(words, folder)
  return { elapsedSeconds, 'peak MB': peakMegabytes, pages: events.length }
}

function multimon() {
  const startMs = performance.now()
  spawnSync('multimon-ng', ['-q', '-t', 'raw', '-a', 'ZVEI1', path], { stdio: 'ignore' })
  return { elapsedSeconds: (performance.now() - startMs) / 1000 }
}

function bestOf(run: typeof multimon, runs = RUNS) {
  const results = Array.from({ length: runs }, run)
  const [{ elapsedSeconds, ...rest }] = results.sort((a, b) => a.elapsedSeconds - b.elapsedSeconds)
  return { seconds: Number(elapsedSeconds.toFixed(2)), ...rest }
}

try {
  const audio = toneAudio(randomIds(MESSAGES_AN_HOUR, 1), RATE_HZ)
  withNoise(audio, { rateHz: RATE_HZ, snrDb: 20 })
  const hour = new Int16Array(audio.length)
  audio.forEach((value, n) => (hour[n] = 12_000 * value))
  appendFileSync(path, hour)
  const rows = { 'Funkruf, one hour': bestOf(funkruf) }
  if (findProgram('multimon-ng')) rows['multimon-ng, one hour'] = bestOf(multimon)
  else console.log('For the peer, install multimon-ng.')
  for (let hours = 1; hours < 10; hours++) appendFileSync(path, hour)
  rows['Funkruf, ten hours'] = bestOf(funkruf, 1)
  console.log(
    `Eurosignal: pages back to back at 20 dB, ${RATE_HZ} Hz raw, the best of ${RUNS} runs`,
  )
  console.table(rows)
} finally {
  rmSync(folder, { recursive: true })
}
