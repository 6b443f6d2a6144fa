import type { Topics } from '@shared/api/api'
import {
  STATION_COMMANDS,
  type HeardEntry,
  type StationTopics,
  type SystemInfo,
} from '@shared/api/station'
import type { PagingSystem } from '@shared/paging/paging-system'
import { SYSTEMS } from '@shared/systems'
import { isDeepStrictEqual } from 'node:util'
import { listSerialPorts } from '../hardware/radio/transports'
import type { FeatureContext } from './feature'
import { publishFrames } from './plot-frames'

const HEARD_LENGTH = 200
const NOTICE_LENGTH = 4
const INFO_LIFETIME_MS = 8000

/** The station itself, as a window sees it. */
export function addStationFeature(context: FeatureContext): void {
  const { station, hub } = context
  const heard = publishHeard(context)
  const notices = publishNotices(context)
  publishState(context)
  publishFrames(context)

  hub.on('disconnect', () => {
    if (station.status.armed) void station.stop('a window was closed or lost')
  })
  hub.handle(STATION_COMMANDS, {
    configure(patch) {
      station.configure(patch)
      return station.settings
    },
    page: ({ channel, request }) => ({ ticket: station.page(request, channel) }),
    cancelPage: ({ ticket }) => station.cancel([ticket]),
    clearQueue: () => station.cancel(),
    clearHeard: heard.clear,
    arm: () => station.arm(),
    resume: () => station.resume(),
    stop: () => station.stop(),
    disarm: () => station.disarm(),
    tuneRadio: () => station.radio.tune(),
    listSerialPorts,
    acknowledgePager: () => station.engine.tell('acknowledgePager'),
    dismissNotice: ({ serial }) => notices.dismiss(serial),
    listDevices: () => station.devices.list(),
  })
}

/** The part of a description that is plain data. */
function infoOf(system: PagingSystem): SystemInfo {
  const { name, label, channels, hasChannelPlan, snr, modulation, messageTypes } = system
  const { noun, example, network } = system.addressing
  return {
    name,
    label,
    channels,
    hasChannelPlan,
    snr,
    modulation,
    messageTypes,
    hasPrivateTraffic: system.hasPrivateTraffic,
    addressing: { noun, example, hasNetworks: network !== undefined },
    detectors: system.receiver.detectors,
  }
}

function publishState({ station, hub }: FeatureContext): void {
  hub.publish('systems', SYSTEMS.map(infoOf))
  hub.publish('settings', station.settings)
  station.on('settings', (settings) => hub.publish('settings', settings))

  const last: Partial<StationTopics> = {}
  const publishIfNew = <Name extends keyof StationTopics>(topic: Name, value: Topics[Name]) => {
    if (isDeepStrictEqual(last[topic], value)) return
    Object.assign(last, { [topic]: value })
    hub.publish(topic, value)
  }
  const publish = () => {
    publishIfNew('status', station.status)
    publishIfNew('queue', station.queue)
    publishIfNew('pager', station.report.pager ?? null)
  }
  station.on('change', publish)
  publish()
}

function publishHeard({ station, hub }: FeatureContext) {
  let entries: HeardEntry[] = []
  const show = (latest: HeardEntry[]) => hub.publish('heard', (entries = latest))
  station.on('heard', (entry) => show([...entries, entry].slice(-HEARD_LENGTH)))
  show([])
  return { clear: () => show([]) }
}

function publishNotices({ station, hub }: FeatureContext) {
  let notices: StationTopics['notices'] = []
  let count = 0
  const show = (latest: typeof notices) => hub.publish('notices', (notices = latest))
  const dismiss = (serial: number) => show(notices.filter((notice) => notice.serial !== serial))
  station.on('notice', (notice) => {
    const serial = count++
    const others = notices.filter(
      ({ text, subject }) => text !== notice.text && !(subject && subject === notice.subject),
    )
    show([...others, { ...notice, serial }].slice(-NOTICE_LENGTH))
    if (notice.severity === 'info') setTimeout(() => dismiss(serial), INFO_LIFETIME_MS).unref()
  })
  station.on('withdraw', (subject) => {
    const others = notices.filter((notice) => notice.subject !== subject)
    if (others.length < notices.length) show(others)
  })
  return { dismiss }
}
