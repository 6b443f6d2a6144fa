// The Debian packages that tests use, and how to tell on any system that one is there.
import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/** @param {string} name */
export function findProgram(name) {
  const folders = (process.env.PATH ?? '').split(delimiter)
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path))
}

/** @param {string} name */
const program = (name) => () => findProgram(name) !== undefined

/** @param {string} name */
const library = (name) => () =>
  spawnSync('/sbin/ldconfig', ['-p'], { encoding: 'utf8' }).stdout?.includes(name) ?? false

/** @param {string} path */
const file = (path) => () => existsSync(path)

/** @param {string} name */
export function findSoapyModule(name) {
  const folders = existsSync('/usr/lib') ? ['', ...readdirSync('/usr/lib')] : []
  return folders
    .map((folder) => join('/usr/lib', folder, 'SoapySDR/modules0.8', name))
    .find((path) => existsSync(path))
}

/** @param {string} name */
const soapyModule = (name) => () => findSoapyModule(name) !== undefined

/** @type {Record<string, () => boolean>} */
const PROBES = {
  chromium: program('chromium'),
  xvfb: program('Xvfb'),
  'libgtk-3-0': library('libgtk-3.so.0'),
  libnss3: library('libnss3.so'),
  libgbm1: library('libgbm.so.1'),
  libasound2: library('libasound.so.2'),
  sox: program('sox'),
  'espeak-ng': program('espeak-ng'),
  ffmpeg: program('ffmpeg'),
  iverilog: program('iverilog'),
  procps: program('ps'),
  socat: program('socat'),
  'libhamlib-utils': program('rigctld'),
  pulseaudio: program('pulseaudio'),
  'pulseaudio-utils': program('parec'),
  'libasound2-plugins': file('/usr/share/alsa/alsa.conf.d/50-pulseaudio.conf'),
  'libsoapysdr-dev': file('/usr/include/SoapySDR/Device.hpp'),
  'soapysdr-module-hackrf': soapyModule('libHackRFSupport.so'),
  'soapysdr-module-rtlsdr': soapyModule('librtlsdrSupport.so'),
  'libhackrf-dev': file('/usr/include/libhackrf/hackrf.h'),
  'rtl-sdr': program('rtl_tcp'),
  'libasound2-dev': file('/usr/include/alsa/pcm_external.h'),
  kamailio: file('/usr/sbin/kamailio'),
  'baresip-core': program('baresip'),
  'g++': program('g++'),
  'sip-tester': program('sipp'),
  'multimon-ng': program('multimon-ng'),
  'poppler-utils': program('pdftotext'),
}

/** @param {string[]} names */
export function missingPackages(names = Object.keys(PROBES)) {
  return names.filter((name) => !PROBES[name]())
}
