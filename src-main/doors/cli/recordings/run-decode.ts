import { printable } from '@shared/base/cell-text'
import { messageOf } from '@shared/base/errors'
import { localDateTime } from '@shared/features/logbook/local-dates'
import { DiagnosisNews } from '@shared/paging/diagnoses/news'
import type { Diagnosis, ReceiverEvent } from '@shared/paging/receiver'
import { once } from 'node:events'
import { fstatSync, statSync } from 'node:fs'
import {
  decodeRecording,
  type DecodeOptions,
  type DecodeResult,
} from '../../../files/formats/decode-recording'
import { otherSystemsIn } from '../../../files/formats/other-systems'
import type { Recording } from '../../../files/formats/recording'
import { newsFilter } from '../../../files/formats/news-filter'
import { describeEvent, multimonLine } from '../describe-event'
import { printNote } from '../../../platform/command-line/terminal'
import { compileLess, tuneEngine } from './engine-flags'
import { decoderOfFlags, explainer, openWithFlags } from './open-with-flags'
import { PageClock } from './page-clock'
import type { RecordingFlags } from './recording-options'

/** Lines are printed together, which is far cheaper, but none waits longer than this. */
const FLUSH_MS = 50

export interface DecodeFlags extends RecordingFlags {
  json?: true
  timestamp?: true
  style?: 'multimon'
}

interface Job {
  path: string
  flags: DecodeFlags
  /** Whether each page says which file it is from. */
  namesFile: boolean
  output: LineBatch
}

export async function runDecode(paths: string[], flags: DecodeFlags): Promise<void> {
  tuneEngine()
  const common = { flags, namesFile: paths.length > 1, output: new LineBatch() }
  const failed: string[] = []
  for (const path of paths) {
    const outcome = await decodeFile({ ...common, path }).catch((error) => {
      if (paths.length === 1) throw error
      printNote(`funkruf: ${messageOf(error)}`)
      failed.push(path)
    })
    if (outcome !== 'interrupted') continue
    // That is how a live pipe is meant to end.
    if (isFile(path)) throw new Error('Interrupted before the end of the recording')
    break
  }
  if (failed.length > 0) throw new Error(`${failed.length} of ${paths.length} files were not read`)
}

async function decodeFile(job: Job): Promise<'ended' | 'interrupted'> {
  const { path, flags, output } = job
  const decoder = decoderOfFlags(flags)
  const recording = await openWithFlags(path, flags)
  const { startUtcMs, format } = recording.info
  if (format.kind === 'iq') compileLess()
  const isLive = !isFile(path)
  const explain = explainer(recording)
  const clock = new PageClock(startUtcMs)
  const news = new DiagnosisNews()
  const told = new Set<string>()
  const isNews = newsFilter()
  const interruption = new AbortController()
  const interrupt = () => interruption.abort()
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt)
  try {
    explain()
    if (decoder.detector && decoder.detector !== 'matched' && format.kind === 'audio') {
      printNote('--detector needs I/Q: audio has passed the discriminator of a radio already')
    }
    if (flags.timestamp && !isLive && startUtcMs === undefined) {
      printNote('Neither its header nor its name says when it began, so there is no time of day')
    }
    const live: Partial<DecodeOptions> = {
      isLive,
      onInput: (doneFrames) => clock.noteArrival(doneFrames / format.rateHz),
      onDiagnoses(diagnoses, seconds) {
        explain()
        for (const diagnosis of news.among(diagnoses, seconds)) {
          printDiagnosis(diagnosis)
          told.add(diagnosis.code)
        }
      },
    }
    const result = await decodeRecording(recording, {
      ...decoder,
      ...(isLive && live),
      signal: interruption.signal,
      emit(event) {
        if (flags.json || isNews(event)) output.add(lineOf(event, clock.utcMsAt(event.time), job))
      },
      onProgress: () => output.drained(),
    }).finally(() => output.flush())
    explain()
    const diagnoses = result.diagnoses.filter(({ code }) => !told.has(code))
    await conclude(recording, { ...result, diagnoses }, decoder.system)
    return interruption.signal.aborted ? 'interrupted' : 'ended'
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt)
    await recording.close()
  }
}

function lineOf(event: ReceiverEvent, utcMs: number | undefined, job: Job): string {
  const { flags, namesFile, path } = job
  if (flags.json) {
    const when = utcMs !== undefined && { utcMs, utc: new Date(utcMs).toISOString() }
    return JSON.stringify(Object.assign({}, event, when, namesFile && { file: path }))
  }
  const parts = [
    namesFile && path,
    flags.timestamp && utcMs !== undefined && localDateTime(utcMs),
    (flags.style && multimonLine(event)) ?? describeEvent(event),
  ]
  return parts.filter(Boolean).join(': ')
}

function printDiagnosis({ problem, advice }: Diagnosis): void {
  printNote(`${problem} ${advice}`)
}

function isFile(path: string): boolean {
  const stats = path === '-' ? fstatSync(0) : statSync(path, { throwIfNoEntry: false })
  return stats?.isFile() ?? true
}

async function conclude(recording: Recording, result: DecodeResult, system?: string) {
  const { pageCount, frameCount, diagnoses } = result
  const seconds = (frameCount / recording.format.rateHz).toFixed(2)
  printNote(`${pageCount || 'No'} ${pageCount === 1 ? 'page' : 'pages'} in ${seconds} s`)
  diagnoses.forEach(printDiagnosis)
  if (pageCount > 0 || system === undefined || !recording.canRewind) return

  for (const { label } of await otherSystemsIn(recording, system)) {
    printNote(`The recording carries ${label}. Leave out --system.`)
  }
}

class LineBatch {
  private text = ''
  private timer?: NodeJS.Timeout

  constructor() {
    process.stdout.on('error', () => process.exit())
  }

  add(line: string): void {
    this.text += `${printable(line)}\n`
    this.timer ??= setTimeout(() => this.flush(), FLUSH_MS)
  }

  flush(): void {
    clearTimeout(this.timer)
    this.timer = undefined
    if (this.text !== '') process.stdout.write(this.text)
    this.text = ''
  }

  async drained(): Promise<void> {
    if (process.stdout.writableNeedDrain) await once(process.stdout, 'drain')
  }
}
