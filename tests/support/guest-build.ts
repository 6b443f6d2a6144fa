import { execFile } from 'node:child_process'
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'

const COPIED = ['package.json', 'electron.vite.config.ts', 'tsconfig.base.json']
const LINKED = ['node_modules', 'resources']
const MAIN_ONLY = `import all from './electron.vite.config'\nexport default { main: all.main }\n`

/** Builds a copy of Funkruf in which the guest system is registered. Returns its command line. */
export async function buildWithGuest(folder: string): Promise<string> {
  for (const name of [...COPIED, 'src-shared', 'src-main']) {
    cpSync(name, join(folder, name), { recursive: true })
  }
  for (const name of LINKED) symlinkSync(resolve(name), join(folder, name), 'junction')
  cpSync('tests/support/guest-system.ts', join(folder, 'src-shared/systems/guest/system.ts'))

  const registry = join(folder, 'src-shared/systems/index.ts')
  const listed = readFileSync(registry, 'utf8').replace(/^\]$/m, '  guest,\n]')
  writeFileSync(registry, `import { guest } from './guest/system'\n${listed}`)

  writeFileSync(join(folder, 'main-only.config.ts'), MAIN_ONLY)
  const builder = resolve('node_modules/electron-vite/bin/electron-vite.js')
  const words = [builder, 'build', '--config', 'main-only.config.ts', '--logLevel', 'error']
  await promisify(execFile)(process.execPath, words, { cwd: folder })
  return join(folder, 'out/main/cli.cjs')
}
