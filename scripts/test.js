import { existsSync } from 'node:fs'
import { installAndBuild, npm, run } from './project.js'
import { missingPackages } from './system-packages.js'

function provideSystemPackages() {
  const missing = missingPackages()
  if (missing.length === 0) return
  const install = ['install', '--yes', '--quiet', '--no-install-recommends', ...missing]
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    console.error(`Installing system packages for the tests: ${missing.join(', ')}`)
    process.env.DEBIAN_FRONTEND = 'noninteractive'
    run('apt-get', ['update', '--quiet'])
    run('apt-get', install)
  } else {
    console.error('Some suites will be skipped. To run them all, on Debian or Ubuntu:')
    console.error(`  sudo apt-get ${install.join(' ')}`)
  }
}

provideSystemPackages()
installAndBuild()
npm(['exec', '--', 'vitest', 'run'])
npm(['exec', '--', 'playwright', 'test'])
