import type { DeviceSettings } from '@shared/api/devices'
import { UsageError } from '@shared/base/errors'
import type { Direction } from '../device'
import { check, requireAmong, type Port, type Soapy } from './library'
import type { Model } from './models'

export interface Sdr {
  soapy: Soapy
  port: Port
  model: Model
}

/** Without settings, a receiver gets automatic or middling gain, and a transmitter its lowest. */
export function setGains(sdr: Sdr, direction: Direction, settings: DeviceSettings): void {
  const { soapy, port, model } = sdr
  const { stageGainsDb = {} } = settings
  const isInput = direction === 'input'
  if (isInput && soapy.hasAutomaticGain(...port)) {
    const isAutomatic = settings.gainDb === undefined && Object.keys(stageGainsDb).length === 0
    check(soapy, soapy.setAutomaticGain(...port, isAutomatic), 'set its gain control')
    if (isAutomatic) return
  }
  const range = soapy.gainRange(...port)
  const [leastDb, mostDb] = [range.minimum, model.gain?.mostDb[direction] ?? range.maximum]
  const { gainDb = isInput ? (leastDb + mostDb) / 2 : leastDb } = settings
  if (mostDb > leastDb && (gainDb < leastDb || gainDb > mostDb)) {
    const complaint = `This SDR's gain goes from ${leastDb} to ${mostDb} dB, not ${gainDb}`
    throw new UsageError(model.gain ? `${complaint}. ${model.gain.beyond}` : complaint)
  }
  // Where we share out the gain ourselves, every stage starts from its lowest.
  check(soapy, soapy.setGain(...port, model.gain ? leastDb : gainDb), `set a gain of ${gainDb} dB`)
  const stagesDb = { ...model.gain?.stagesDb(direction, gainDb), ...stageGainsDb }
  for (const [stage, stageDb] of Object.entries(stagesDb)) {
    requireAmong(soapy.names('listGains', port), stage, 'gain stage')
    check(soapy, soapy.setStageGain(...port, stage, stageDb), `set ${stage} to ${stageDb} dB`)
  }
}
