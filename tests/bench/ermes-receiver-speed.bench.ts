// The whole `funkruf decode` process on 16 busy channels, beside GNU Radio if that is installed.
import { spawnSync } from 'node:child_process'
import { appendFileSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { busyBand, WIDE } from '../support/ermes-band'
import { score } from '../support/ermes-reception'
import { timeCli } from '../support/timed-cli'

const RUNS = 3
const BATCHES = 2
const PYTHONS = ['python3', '/usr/bin/python3']

const folder = mkdtempSync(join(tmpdir(), 'funkruf-bench-'))
type Band = ReturnType<typeof busyBand>

function writeLoop(band: Band, format: 'cf32' | 'cu8', loops: number) {
  const path = join(folder, `band.${format}`)
  const toByte = (value: number) => 127.5 + 128 * value
  const values = format === 'cf32' ? band.samples : Uint8ClampedArray.from(band.samples, toByte)
  rmSync(path, { force: true })
  for (let loop = 0; loop < loops; loop++) appendFileSync(path, new Uint8Array(values.buffer))
  return { band, path, format, loops, seconds: loops * band.seconds }
}
type Input = ReturnType<typeof writeLoop>

function decode({ band, path, format, loops }: Input) {
  const facts = ['--format', format, '--rate', `${WIDE.rateHz}`, '--center', `${WIDE.centerHz}`]
  const {
    events: heard,
    peakMegabytes,
    ...times
  } = timeCli(['decode', path, '--json', ...facts], folder)
  const whole = heard.filter((page) => score([page], band.pages).whole === 1).length
  return {
    ...times,
    'peak MB': peakMegabytes,
    'whole pages': `${whole} of ${loops * band.pages.length}`,
  }
}

const python = PYTHONS.find((name) => spawnSync(name, ['-c', 'import gnuradio.gr']).status === 0)

function peer({ path }: Input) {
  const { status, stdout, stderr } = spawnSync(python, ['tests/bench/ermes-peer.py', path], {
    env: { ...process.env, HOME: folder },
    encoding: 'utf8',
  })
  if (status !== 0) throw new Error(stderr)
  const [cpuSeconds, elapsedSeconds] = stdout.trim().split('\n').at(-1).split(' ').map(Number)
  return { cpuSeconds, elapsedSeconds }
}

/** The contenders take turns, so that other load on the machine meets them alike. */
function race(input: Input, contenders: Record<string, typeof peer>) {
  const entries = Object.entries(contenders)
  const rounds = Array.from({ length: RUNS }, () => entries.map(([, run]) => run(input)))
  const rounded = (value: number) => Number(value.toPrecision(3))
  return entries.map(([name], place) => {
    const runs = rounds.map((round) => round[place]).sort((a, b) => a.cpuSeconds - b.cpuSeconds)
    const { cpuSeconds, ...rest } = runs[0]
    const elapsedSeconds = Math.min(...runs.map((run) => run.elapsedSeconds))
    return {
      name: `${name}, ${input.format}`,
      'input s': rounded(input.seconds),
      'CPU s': rounded(cpuSeconds),
      '× real time': rounded(input.seconds / cpuSeconds),
      ...rest,
      elapsedSeconds: rounded(elapsedSeconds),
    }
  })
}

try {
  const band = busyBand(BATCHES, 12)
  const floats = writeLoop(band, 'cf32', 20)
  const rows = race(floats, { Funkruf: decode, ...(python && { 'GNU Radio, no decoding': peer }) })
  rmSync(floats.path)
  rows.push(
    ...race(writeLoop(band, 'cu8', 14), { Funkruf: decode }),
    ...race(writeLoop(band, 'cu8', 140), { 'Funkruf, ten times that': decode }),
    ...race(writeLoop(busyBand(BATCHES, 4), 'cu8', 14), { 'Funkruf, at 4 dB': decode }),
  )
  console.log(`ERMES: 16 busy channels at Eb/N0 12 dB from 2.4 MS/s, the best of ${RUNS} runs`)
  console.table(rows)
  if (!python) console.log('For the peer, install GNU Radio (Debian: gnuradio).')
} finally {
  rmSync(folder, { recursive: true })
}
