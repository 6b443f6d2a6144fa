import { parseExperiment, type Run } from '@shared/features/lab/run'
import { runSvg } from '@shared/features/lab/run-svg'
import { runTable } from '@shared/features/lab/run-table'
import { tableCsv } from '@shared/base/table'
import { protectInputs } from '../../../files/formats/same-file'
import { readLabFile } from '../../../features/lab/lab-file'
import { runExperiment } from '../../../features/lab/run-experiment'
import { printLine } from '../../../platform/command-line/terminal'
import { writeResult } from '../../../files/write-result'
import { experimentOf, type BerOptions } from './ber-options'
import { printRunAsJson, printRunAsText } from './print-run'

const CLEAR_LINE = '\r\u001b[K'

export async function runBer(options: BerOptions): Promise<void> {
  const path = options.experiment
  const loaded = path === undefined ? undefined : await readLabFile(path, parseExperiment)
  const experiment = experimentOf(options, loaded)
  if (options.describe) return JSON.stringify(experiment, null, 2).split('\n').forEach(printLine)
  protectInput(options)

  // An interrupted run still gives what it has counted.
  const interruption = new AbortController()
  const interrupt = () => interruption.abort()
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt)
  const run = await runExperiment(experiment, {
    threads: options.threads,
    signal: interruption.signal,
    onUpdate: ({ progress }) => showProgress(`${Math.floor(100 * progress)} %`),
  })
  showProgress('')
  process.off('SIGINT', interrupt).off('SIGTERM', interrupt)

  if (options.json) printRunAsJson(run)
  else printRunAsText(run)
  await writeFiles(run, options)
  if (run.state !== 'done') throw new Error(run.problem ?? 'Interrupted; the counts are incomplete')
}

function protectInput({ experiment, save, csv, svg }: BerOptions): void {
  if (experiment === undefined) return
  for (const path of [save, csv, svg]) if (path !== undefined) protectInputs(path, [experiment])
}

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`${CLEAR_LINE}${text}`)
}

async function writeFiles(run: Run, { save, csv, svg }: BerOptions): Promise<void> {
  if (save !== undefined) await writeResult(save, JSON.stringify(run))
  if (csv !== undefined) await writeResult(csv, tableCsv(runTable(run)))
  if (svg !== undefined) await writeResult(svg, runSvg(run))
}
