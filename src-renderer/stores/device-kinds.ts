import type { DeviceSettings } from '@shared/api/devices'
import { DEVICE_OFF, isSimulated } from '@shared/api/settings'

export const isSdr = (address: string) => /^(soapy|rtltcp):/.test(address)

/** Devices of one kind mean the same by a rate and a gain. Undefined for those that take neither. */
export function kindOf(address: string): string | undefined {
  if (isSimulated(address) || address === DEVICE_OFF) return undefined
  return isSdr(address) ? 'sdr' : address.split(':')[0]
}

/** An SDR's 2.4 MS/s and 40 dB must not pass on to a sound card. Its crystal error may stay. */
export function settingsFor(address: string, kindBefore: string, before: DeviceSettings) {
  if (!kindBefore || (kindOf(address) ?? kindBefore) === kindBefore) return before
  return { ...before, rateHz: undefined, gainDb: undefined, audioChannel: undefined }
}
