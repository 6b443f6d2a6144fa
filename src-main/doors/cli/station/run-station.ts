import { DEVICE_OFF } from '@shared/api/settings'
import { LICENCE_WARNING, type SentEntry } from '@shared/api/station'
import { UsageError } from '@shared/base/errors'
import { DiagnosisNews } from '@shared/paging/diagnoses/news'
import { ABSENCE_CODES } from '@shared/paging/diagnoses/order'
import { recipientRange, type Candidates } from '@shared/paging/offers/finder/candidates'
import { findSystem, recipientOf, SYSTEMS } from '@shared/systems'
import type { TelephoneStation } from '@shared/features/telephone/call-state'
import { Numbering } from '@shared/features/telephone/numbering'
import { validate } from '@shared/base/validate'
import { createInterface } from 'node:readline'
import { createDevices } from '../../../hardware/devices/drivers'
import { AddressBook } from '../../../features/logbook/address-book/address-book'
import { raiseAlerts } from '../../../features/logbook/address-book/alerts'
import { keepLog } from '../../../features/logbook/keep-log'
import { protectInputDevice } from '../../../hardware/devices/file-driver'
import { STANDARD_INPUT } from '../../../hardware/devices/stream-drivers'
import { onExit } from '../../../hardware/radio/exit-guard'
import { frequencyPlanOf } from '../../../station/frequency-plan'
import { Station } from '../../../station/station'
import { guardSuspension } from '../../../station/suspend-guard'
import { startFiller, startScan } from '../../../station/traffic'
import { describeEvent, multimonLine } from '../describe-event'
import { printJson, printLine, printNote } from '../../../platform/command-line/terminal'
import { isBackgroundJob } from './background'
import { listenForSip } from './sip-listener'
import { CONSOLE_HELP, routeOnStation, StationConsole } from './station-console'
import { settingsOfFlags, type StationFlags } from './station-flags'

const megahertz = (frequencyHz: number) =>
  `${(frequencyHz / 1e6).toFixed(6).replace(/0{1,3}$/, '')} MHz`

export async function runStation(idArgument: string | undefined, flags: StationFlags) {
  if (flags.channel?.includes('list')) return listChannels()
  const settings = settingsOfFlags(flags)
  const numbering = new Numbering([settings.channel, ...settings.extraChannels], settings.system)
  const canonical = (typed: string) => recipientOf(settings.channel, typed, settings.system)
  const subscribers = (flags.subscriber ?? []).map(canonical)
  const { scan, id = idArgument } = readScan(flags.scan, canonical)
  const devices = createDevices({ overwriteFiles: true })
  devices.check('input', settings.input)
  devices.check('output', settings.output)
  protectInputDevice(settings)
  const repeats = flags.repeat
  if (id !== undefined) {
    const { requestSchema } = findSystem(settings.system).transmitter
    validate(requestSchema, { recipient: routeOnStation(id, numbering).digits, repeats })
  }

  const station = new Station({ settings, devices, hasWindow: false })
  const book = new AddressBook(printNote)
  const cleanUps: (() => unknown)[] = [keepLog(station, book)]
  const close = async () => {
    await station.close()
    await Promise.all(cleanUps.map(async (cleanUp) => cleanUp()))
  }
  const exit = onExit(close)
  guardSuspension(station)
  station.on('givenUp', () => exit(1))
  const quit = async () => {
    await station.disarm()
    exit(0)
  }
  printEvents(station, book, flags)
  raiseAlerts(station, book)
  const exchange: TelephoneStation = {
    channelsOnAir: () => station.channelsOnAir,
    systemName: () => settings.system,
    subscribers: () => subscribers,
    isDegraded: () => flags.degraded ?? false,
    page: (channel, page) => void station.page({ ...page, repeats }, channel),
  }
  const terminal = new StationConsole({
    exchange,
    numbering,
    language: flags.language,
    actions: { arm: () => arm(station), stop: () => station.stop('asked to'), q: () => quit() },
  })

  try {
    if (flags.sip || flags.sipRegister) cleanUps.push(await listenForSip(exchange, flags))
    await station.start()
    if (flags.arm) await arm(station)
    announce(station)
    if (id !== undefined) terminal.page(id)
    if (scan) {
      startScan(station, scan, (done) => done === scan.count && printNote('The scan is done'))
    }
    if (flags.random) cleanUps.push(startFiller(station, subscribers))
  } catch (error) {
    await close()
    throw error
  }
  if (settings.input.startsWith(STANDARD_INPUT)) return
  if (isBackgroundJob()) return printNote('A job in the background has no console')
  if (process.stdin.isTTY) CONSOLE_HELP.forEach(printNote)
  // The end of a pipe does not end the station.
  createInterface({ input: process.stdin }).on('line', (line) => void terminal.takeLine(line))
}

function listChannels(): void {
  const names = SYSTEMS.flatMap(({ channels }) => channels.map(({ name }) => name))
  const width = Math.max(...names.map(({ length }) => length))
  for (const { label, channels } of SYSTEMS) {
    for (const { name, frequencyHz, note = '' } of channels) {
      printLine(`${name.padEnd(width)}${megahertz(frequencyHz).padStart(14)}  ${label}  ${note}`)
    }
  }
}

/** -S takes every word that follows it, so a third is the ID at the end of the command. */
function readScan(
  words: string[] | undefined,
  canonical: (typed: string) => string,
): { scan?: Candidates; id?: string } {
  if (!words) return {}
  if (words.length < 2 || words.length > 3) throw new UsageError('-S takes two IDs: FROM and TO')
  return { scan: recipientRange(words[0], words[1], canonical), id: words[2] }
}

async function arm(station: Station): Promise<void> {
  const { needsArming, frequencyHz } = station.status
  if (needsArming) printNote(`Arming on ${megahertz(frequencyHz)}. ${LICENCE_WARNING}`)
  await station.arm()
}

function announce({ settings, status }: Station): void {
  const { system, input, output, radio } = settings
  const presets = frequencyPlanOf(settings).channels.filter(({ isReplaced }) => !isReplaced)
  const places = [...presets.map(({ name }) => name), megahertz(status.frequencyHz)]
  const parts = [
    `${findSystem(system).label} station on ${places.join(', ')}`,
    output !== DEVICE_OFF && `output ${output}`,
    input !== DEVICE_OFF && `input ${input}`,
    radio !== DEVICE_OFF && `radio ${radio}`,
  ]
  printNote(parts.filter(Boolean).join(', '))
  if (status.needsArming && !status.armed) {
    printNote('Not armed, so nothing is sent: add --arm, or type arm')
  }
}

function placeOf({ channel, frequencyHz }: SentEntry): string {
  return channel === undefined ? megahertz(frequencyHz) : `channel ${channel}`
}

function printEvents(
  station: Station,
  book: AddressBook,
  { json: asJson, style }: StationFlags,
): void {
  station.on('heard', (entry) => {
    const name = book.directory.nameOf(entry)
    if (asJson) printJson({ ...entry, name })
    else printLine((style && multimonLine(entry)) ?? describeEvent(entry, name))
  })
  station.on('notice', ({ text }) => printNote(text))
  station.on('sent', (entry) => {
    if (asJson) printJson({ kind: 'sent', ...entry })
    else printNote(`Sent ${entry.recipient} on ${placeOf(entry)}`)
  })

  const news = new DiagnosisNews()
  let hasHeard = false
  station.once('heard', () => (hasHeard = true))
  let toldGaps = 0
  station.on('change', () => {
    const { diagnoses, input, output } = station.status
    // A monitor's pauses between pages are no fault.
    const faults = diagnoses.filter(({ code }) => !(hasHeard && ABSENCE_CODES.includes(code)))
    for (const { problem, advice } of news.among(faults, performance.now() / 1000)) {
      printNote(`${problem} ${advice}`)
    }
    // At each doubling, so that a failing device does not flood the terminal.
    const overruns = input.overruns + output.overruns
    const underruns = input.underruns + output.underruns
    if (overruns + underruns <= 2 * toldGaps) return
    toldGaps = overruns + underruns
    printNote(`Samples were lost: ${overruns} overruns and ${underruns} underruns so far`)
  })
}
