import type { DeviceDriver } from './device'
import { rtlTcpDriver } from './rtl-tcp/driver'
import { soapyDriver } from './soapy/driver'
import { soundCardDriver } from './sound-card/driver'

/** Importing these loads no native code. */
export const HARDWARE_DRIVERS: DeviceDriver[] = [soundCardDriver, rtlTcpDriver, soapyDriver]
