// The time of the first preset, and the Eb/N0 at which each detector reaches a BER of 10⁻³.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { availableParallelism, tmpdir } from 'node:os'
import { join } from 'node:path'
import { crossingOf, TARGET_BER } from '@shared/features/lab/findings'
import { parseRun, resultsOf } from '@shared/features/lab/run'

const THREADS = 2
const MUST_REACH_DB: Record<string, number> = { matched: 8.7, dpll: 13.7, cordic: 14 }

const folder = mkdtempSync(join(tmpdir(), 'funkruf-bench-'))
const saved = join(folder, 'run.json')
const words = ['ber', '--preset', 'detectors', '--threads', String(THREADS), '--save', saved]
const startMs = performance.now()
execFileSync(process.execPath, ['out/main/cli.cjs', ...words])
const seconds = (performance.now() - startMs) / 1000
const run = parseRun(readFileSync(saved, 'utf8'))
rmSync(folder, { recursive: true })

const results = resultsOf(run)
const points = results.flatMap((result) => result.points)
const megabits = points.reduce((sum, { tally }) => sum + tally.trials, 0) / 1e6
const rounded = (value?: number) => value && Number(value.toFixed(1))

console.log(`The Lab's first preset, on ${THREADS} threads of ${availableParallelism()} cores`)
console.table({
  'seconds, whole process': { measured: rounded(seconds), 'must reach': 20 },
  'million bits': { measured: rounded(megabits) },
})
console.table(
  results.map((result) => ({
    detector: result.curve.label,
    'dB for 10⁻³': rounded(crossingOf(result, TARGET_BER)?.value),
    'must reach': MUST_REACH_DB[result.curve.label] ?? '',
    'dB for 10⁻⁴': rounded(crossingOf(result, 1e-4)?.value),
  })),
)
