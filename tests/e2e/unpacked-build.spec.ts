import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { electronExecutable } from '../support/electron-runtime'
import { output, userEnvironment } from '../support/installing'
import { expect, panel, showView, test } from './fixtures'

test.skip(process.platform !== 'linux', 'only the Linux build is tested')

test('the unpacked Linux build finds all its parts @electron', async ({ home, launch }) => {
  test.slow()
  const env = userEnvironment(home)
  const asNode = { ...env, ELECTRON_RUN_AS_NODE: '1' }
  const electron = await electronExecutable()
  const version = await output([electron, '--print', 'process.versions.electron'], home, asNode)
  const settings = [
    `--config.electronDist=${dirname(electron)}`,
    `--config.electronVersion=${version}`,
    `--config.directories.output=${join(home, 'dist')}`,
  ]
  const builder = resolve('node_modules/.bin/electron-builder')
  await output([builder, '--linux', '--dir', ...settings], '.', env)
  const folder = join(
    home,
    `dist/linux${process.arch === 'x64' ? '' : `-${process.arch}`}-unpacked`,
  )
  const [packaged, application] = [join(folder, 'funkruf'), join(folder, 'resources/app')]

  // A call needs the announcements, and the pager's lamp the engine's thread and its kernels.
  const { page } = await launch({ packaged })
  await showView(page, 'Dial')
  await panel(page, 'Telephone').getByLabel('Number').fill('123456')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('img', { name: 'Lamp 1 lit' })).toBeVisible()

  const cli = join(application, 'out/main/cli.cjs')
  expect(await output([packaged, cli, 'rom', 'fre3', '777777'], home, asNode)).toContain('A17-K14')

  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'))
  const isMissing = (name: string) => !existsSync(join(application, 'node_modules', name))
  expect(Object.keys(dependencies).filter(isMissing)).toEqual([])
  const loadNativeModules = `
    const { SerialPort } = require('serialport')
    const { AudioBuffer } = require('node-web-audio-api')
    const buffer = new AudioBuffer({ length: 80, sampleRate: 8000 })
    console.log(typeof SerialPort.binding.open, buffer.duration, require('koffi').sizeof('int'))`
  const loaded = await output([packaged, '--eval', loadNativeModules], application, asNode)
  expect(loaded).toBe('function 0.01 4')
})
