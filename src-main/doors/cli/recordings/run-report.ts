import { REPORT_FORMATS } from '@shared/api/reports'
import { UsageError } from '@shared/base/errors'
import { listInWords } from '@shared/base/words'
import { canTune } from '@shared/features/tune/tuned-system'
import { parseRun } from '@shared/features/lab/run'
import type { ReceiverEvent } from '@shared/paging/receiver'
import { listPages } from '@shared/features/recordings/page-list'
import { findSystem, SYSTEMS } from '@shared/systems'
import { channelPlaceOf } from '@shared/features/tune/channel-place'
import { TuneChecker } from '@shared/features/tune/tune-check'
import { decodeRecording } from '../../../files/formats/decode-recording'
import { endingOf } from '../../../files/formats/file-names'
import type { Recording } from '../../../files/formats/recording'
import { protectInputs } from '../../../files/formats/same-file'
import { readLabFile } from '../../../features/lab/lab-file'
import { MOST_EVENTS } from '../../../features/recordings/inspect/found-pages'
import { readBlocks } from '../../../features/recordings/inspect/source'
import { renderReport } from '../../../features/reports/render-report'
import type { Report } from '../../../features/reports/report'
import { labReport } from '../../../features/reports/subjects/lab-report'
import {
  recordingFacts,
  recordingReport,
} from '../../../features/reports/subjects/recording-report'
import { tuneReport } from '../../../features/reports/subjects/tune-report'
import { systemSettingsText } from '../../../features/reports/settings-text'
import { fixed } from '../../../features/reports/wording'
import { printNote } from '../../../platform/command-line/terminal'
import { writeResult } from '../../../files/write-result'
import { decoderOfFlags, explainer, openWithFlags } from './open-with-flags'
import type { RecordingFlags } from './recording-options'

/** How much of a recording is decoded to learn which system and channel to check. */
const SCOUTED_SECONDS = 20

export interface ReportFlags extends RecordingFlags {
  output: string
  tune?: true
  frequency?: number
}

export async function runReport(path: string, flags: ReportFlags): Promise<void> {
  const { output } = flags
  const format = REPORT_FORMATS.find((ending) => ending === endingOf(output))
  if (!format)
    throw new UsageError(`Cannot tell a format from the name ${output}; end it in .html or .pdf`)
  if (path === '-') throw new UsageError('A report reads its recording more than once; name a file')
  protectInputs(output, [path])
  const isLabRun = endingOf(path) === 'json'
  const report = isLabRun
    ? labReport(await readLabFile(path, parseRun))
    : await reportOnRecording(path, flags)
  await writeResult(output, await renderReport(report, format))
  printNote(`Wrote ${output}`)
}

async function reportOnRecording(path: string, flags: ReportFlags): Promise<Report> {
  // A check must report a mirrored spectrum, not put it right.
  const recording = await openWithFlags(path, { ...(flags.tune && { swapIq: false }), ...flags })
  const explain = explainer(recording)
  try {
    protectInputs(flags.output, recording.paths)
    return await (flags.tune ? checkTransmitter : reportPages)(recording, flags)
  } finally {
    explain()
    await recording.close()
  }
}

async function reportPages(recording: Recording, flags: ReportFlags): Promise<Report> {
  const decoder = decoderOfFlags(flags)
  const { system, detector, settings } = decoder
  const events: ReceiverEvent[] = []
  const { diagnoses, pageCount } = await decodeRecording(recording, {
    ...decoder,
    emit: (event) => events.length < MOST_EVENTS && events.push(event),
  })
  const hasDetectors = events.some(
    (event) => findSystem(event.system).receiver.detectors.length > 1,
  )
  const decoding = [
    system ? findSystem(system).label : 'Any system',
    hasDetectors && recording.format.kind === 'iq' && `${detector ?? 'matched'} detector`,
    system &&
      systemSettingsText(findSystem(system), 'receiver', {
        ...settings?.[system],
        detector: undefined,
      }),
  ]
  const isCut = events.length === MOST_EVENTS
  return recordingReport(recording, {
    info: recording.info,
    pages: listPages(events),
    diagnoses,
    detector,
    decoding: decoding.filter(Boolean).join(', '),
    remark: isCut
      ? `Only the first of ${pageCount} pages count here; funkruf decode prints all.`
      : undefined,
  })
}

async function checkTransmitter(recording: Recording, flags: ReportFlags): Promise<Report> {
  const decoder = decoderOfFlags(flags)
  let strongest: ReceiverEvent | undefined
  await decodeRecording(recording, {
    ...decoder,
    mostFrames: SCOUTED_SECONDS * recording.format.rateHz,
    emit: (event) => event.levelDb > (strongest?.levelDb ?? -Infinity) && (strongest = event),
  })
  const system = decoder.system ?? strongest?.system
  if (system === undefined) {
    const names = listInWords(
      SYSTEMS.filter(canTune).map(({ name }) => name),
      'or',
    )
    throw new UsageError(`No page tells which system to check for; give --system ${names}`)
  }

  const { info, format } = recording
  const place = channelPlaceOf(format, findSystem(system), flags.frequency, strongest)
  const checker = new TuneChecker({ format, system, ...place })
  for await (const samples of readBlocks(recording, 0, Infinity)) checker.process(samples)
  const check = checker.finish()
  const where = format.kind === 'iq' && `${fixed(place.channelOffsetHz, 0)} Hz from the centre`
  return tuneReport({
    ...check,
    subject: info.name,
    source: recordingFacts(info, [['Channel', where]]),
    method: `Each reading is the median of up to ${check.measurementCount} measurements.`,
  })
}
