import { dirname, join } from 'node:path'
import { scratchFolder } from './scratch'
import { compile, linesOf } from './stand-ins/compile'

export const SOAPY_PACKAGES = ['libsoapysdr-dev', 'g++']

const LINKED = ['-Wl,--no-as-needed', '-lSoapySDR']

/** With this environment, SoapySDR loads the test driver and no module of the system's. */
export function soapyEnvironment() {
  const folder = dirname(compile('soapy-test-driver', LINKED))
  return { SOAPY_SDR_ROOT: folder, SOAPY_SDR_PLUGIN_PATH: folder }
}

/** Add this, and the library looks like version 0.7. */
export const oldSoapyEnvironment = () => ({
  FUNKRUF_SOAPY_LIBRARY: compile('soapy-old-interface', LINKED),
})

/** A fresh test SDR. See the driver's source for `options`. */
export function testSdr(options = '') {
  const file = join(scratchFolder(), 'log')
  return {
    address: `soapy:driver=funkruftest,log=${file}${options && `,${options}`}`,
    log: () => linesOf(file),
  }
}
