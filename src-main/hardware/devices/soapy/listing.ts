import type { DeviceListing } from '@shared/api/devices'
import type { Soapy } from './library'

/** Only opening a device would tell for sure, and a listing opens nothing. */
const RECEIVE_ONLY_DRIVERS = ['rtlsdr', 'rtltcp', 'airspy', 'airspyhf', 'sdrplay', 'miri', 'audio']
const IDENTIFYING_KEYS = ['driver', 'serial', 'remote', 'remote:driver', 'uri', 'addr', 'device_id']
/** By driver: how the name of Debian's package ends. */
const DEBIAN_MODULES: Partial<Record<string, string>> = {
  airspy: 'airspy',
  bladerf: 'bladerf',
  hackrf: 'hackrf',
  lime: 'lms7',
  miri: 'mirisdr',
  remote: 'remote',
  rtlsdr: 'rtlsdr',
  uhd: 'uhd',
}

export function listSdrs(soapy: Soapy): DeviceListing[] {
  return soapy.enumerate().map((found) => {
    const pairs = IDENTIFYING_KEYS.filter((key) => found[key]).map((key) => `${key}=${found[key]}`)
    return {
      address: `soapy:${pairs.join(',')}`,
      label: found.label ?? found.driver ?? 'SDR',
      input: true,
      output: !RECEIVE_ONLY_DRIVERS.includes(found['remote:driver'] ?? found.driver ?? ''),
    }
  })
}

/** To follow a failed `make`, whose own words are often no more than "no match". */
export function whyNotOpened(soapy: Soapy, address: string): string {
  const ownWords = soapy.lastError().replace(/[.!]$/, '')
  const addresses = listSdrs(soapy).map((sdr) => sdr.address)
  const found = `SDRs found: ${addresses.join('; ') || 'none'}`
  const drivers = soapy.drivers()
  const [, wanted] = /[:,]\s*driver=([^,\s]+)/.exec(address) ?? []
  if (wanted !== undefined && !drivers.includes(wanted)) {
    const module = DEBIAN_MODULES[wanted]
    const remedy = module ? ` (Debian and Ubuntu: apt install soapysdr-module-${module})` : ''
    const known = drivers.join(', ') || 'none'
    return `SoapySDR has no module for the driver "${wanted}"${remedy}. Its drivers: ${known}. ${found}`
  }
  if (drivers.length === 0) {
    return 'SoapySDR has no modules (Debian and Ubuntu: apt install soapysdr-module-all)'
  }
  const advice =
    'Check that it is plugged in, that no other program has it, and that you may use it'
  return `${ownWords}. ${advice}. ${found}`
}
