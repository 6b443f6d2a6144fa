import type { ReceiverEvent } from '@shared/paging/receiver'
import { once } from 'node:events'
import { fstatSync, statSync } from 'node:fs'
import { setFlagsFromString } from 'node:v8'
import { decodeRecording, type DecodeResult } from '../../../files/formats/decode-recording'
import { otherSystemsIn } from '../../../files/formats/other-systems'
import type { Recording } from '../../../files/formats/recording'
import { newsFilter } from '../../../files/formats/news-filter'
import { describeEvent, multimonLine } from '../describe-event'
import { printable, printNote } from '../../../platform/command-line/terminal'
import { decoderOfFlags, explainer, openWithFlags } from './open-with-flags'
import type { RecordingFlags } from './recording-options'

/** Lines are printed together, which is far cheaper, but none waits longer than this. */
const FLUSH_MS = 50

export async function runDecode(
  path: string,
  flags: RecordingFlags & { json?: true; style?: 'multimon' },
) {
  // An inlined `map` makes another kind of array, for which V8 compiles all its readers anew.
  // In a run of a second or two, that costs more than the inlining saves.
  setFlagsFromString('--no-turbo-inline-array-builtins')
  // Little survives a collection, so waking other threads for it costs more than they save.
  setFlagsFromString('--no-parallel-scavenge')
  const decoder = decoderOfFlags(flags)
  const recording = await openWithFlags(path, flags)
  const explain = explainer(recording)
  const output = new LineBatch()
  const isNews = newsFilter()
  const describe = (event: ReceiverEvent) =>
    (flags.style && multimonLine(event)) ?? describeEvent(event)
  try {
    explain()
    if (decoder.detector && decoder.detector !== 'matched' && recording.format.kind === 'audio') {
      printNote('--detector needs I/Q: audio has passed the discriminator of a radio already')
    }
    const result = await decodeRecording(recording, {
      ...decoder,
      emit: (event) => {
        if (flags.json) output.add(JSON.stringify(event))
        else if (isNews(event)) output.add(describe(event))
      },
      isLive: !isFile(path),
      onProgress: () => output.drained(),
    }).finally(() => output.flush())
    explain()
    await conclude(recording, result, decoder.system)
  } finally {
    await recording.close()
  }
}

function isFile(path: string): boolean {
  const stats = path === '-' ? fstatSync(0) : statSync(path, { throwIfNoEntry: false })
  return stats?.isFile() ?? true
}

async function conclude(recording: Recording, result: DecodeResult, system?: string) {
  const { pageCount, frameCount, diagnoses } = result
  const seconds = (frameCount / recording.format.rateHz).toFixed(2)
  printNote(`${pageCount || 'No'} ${pageCount === 1 ? 'page' : 'pages'} in ${seconds} s`)
  for (const { problem, advice } of diagnoses) printNote(`${problem} ${advice}`)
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
