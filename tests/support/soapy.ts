import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { scratchFolder } from './scratch'

export const SOAPY_PACKAGES = ['libsoapysdr-dev', 'g++']

/** Compiles a source in this folder into a shared library, once for each version of it. */
function compile(name: string): string {
  const source = resolve('tests/support', `${name}.cpp`)
  const version = createHash('sha256').update(readFileSync(source)).digest('hex').slice(0, 12)
  const library = resolve('node_modules/.cache/funkruf', version, `${name}.so`)
  if (!existsSync(library)) {
    mkdirSync(dirname(library), { recursive: true })
    const unfinished = `${library}.${process.pid}`
    const linked = ['-Wl,--no-as-needed', '-lSoapySDR']
    execFileSync('g++', ['-shared', '-fPIC', source, ...linked, '-o', unfinished])
    renameSync(unfinished, library)
  }
  return library
}

/** With this environment, SoapySDR loads the test driver and no module of the system's. */
export function soapyEnvironment() {
  const folder = dirname(compile('soapy-test-driver'))
  return { SOAPY_SDR_ROOT: folder, SOAPY_SDR_PLUGIN_PATH: folder }
}

/** Add this, and the library looks like version 0.7. */
export const oldSoapyEnvironment = () => ({ FUNKRUF_SOAPY_LIBRARY: compile('soapy-old-interface') })

/** A fresh test SDR. See the driver's source for `options`. */
export function testSdr(options = '') {
  const file = join(scratchFolder(), 'log')
  return {
    address: `soapy:driver=funkruftest,log=${file}${options && `,${options}`}`,
    log: () => (existsSync(file) ? readFileSync(file, 'utf8').trim().split('\n') : []),
  }
}
