// As root on Debian, installs what the tests need. Elsewhere, says how to.
import { existsSync } from 'node:fs'
import { run } from './project.js'
import { missingPackages } from './system-packages.js'

const missing = missingPackages()
const install = ['install', '--yes', '--quiet', '--no-install-recommends', ...missing]
const mayInstall = process.getuid?.() === 0 && existsSync('/etc/debian_version')

if (missing.length > 0 && mayInstall) {
  console.error(`Installing system packages for the tests: ${missing.join(', ')}`)
  process.env.DEBIAN_FRONTEND = 'noninteractive'
  run('apt-get', ['update', '--quiet'])
  run('apt-get', install)
} else if (missing.length > 0) {
  console.error('Some suites will be skipped. To run them all, on Debian or Ubuntu:')
  console.error(`  sudo apt-get ${install.join(' ')}`)
}
