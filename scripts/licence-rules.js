// Which licences may be shipped, and what is known of packages that do not say it all themselves.

/** @typedef {{ name: string, version: string, identifier?: string, text?: string }} Licence */

const ALLOWED = [
  'MIT',
  'ISC',
  'BSD-2-Clause',
  'BSD-3-Clause',
  'Apache-2.0',
  'BlueOak-1.0.0',
  'Zlib',
  'OFL-1.1',
  'Bitstream-Vera',
  'MPL-2.0',
]
/** Only in a package that stays a folder of its own, which users can replace. */
const ALLOWED_APART = [...ALLOWED, 'LGPL-2.1-only', 'LGPL-3.0-or-later']

/**
 * For a package whose `license` field is no SPDX identifier.
 * @type {Record<string, string | undefined>}
 */
export const IDENTIFIERS = { 'dejavu-fonts-ttf': 'Bitstream-Vera' }

/**
 * Holders and licences for which a package brings no text: its own, or those of compiled-in code.
 * @type {[packages: RegExp, holder: string, identifier: string][]}
 */
export const NOTICES = [
  [/^(@wasm-audio-decoders\/.*|mpg123-decoder|opus-decoder)$/, 'Ethan Halsall', 'MIT'],
  [/^@wasm-audio-decoders\/common$/, 'Mark Adler (puff)', 'Zlib'],
  [/^@wasm-audio-decoders\/flac$/, 'Josh Coalson, Xiph.Org Foundation (libFLAC)', 'BSD-3-Clause'],
  [/^@wasm-audio-decoders\/ogg-vorbis$/, 'Xiph.Org Foundation (libvorbis)', 'BSD-3-Clause'],
  [/^opus-decoder$/, 'Xiph.Org Foundation and others (libopus)', 'BSD-3-Clause'],
  [/^mpg123-decoder$/, 'the mpg123 project', 'LGPL-2.1-only'],
  [/^node-web-audio-api$/, 'the Symphonia developers', 'MPL-2.0'],
  [/^@koromix\/koffi-/, 'Niels Martignène', 'MIT'],
  [/^(brotli|dfa)$/, 'Devon Govett', 'MIT'],
  [/^data-uri-to-buffer$/, 'Nathan Rajlich', 'MIT'],
  [/^imurmurhash$/, 'Gary Court, Jens Taylor', 'MIT'],
]

/**
 * What is wrong with shipping a package, if anything.
 * @param {Licence} licence
 * @param {'bundled' | 'apart'} form
 */
export function licenceProblem({ name, identifier = 'none', text }, form) {
  const allowed = form === 'apart' ? ALLOWED_APART : ALLOWED
  const isAllowed = identifier
    .replace(/[()]/g, '')
    .split(' AND ')
    .every((choice) => choice.split(' OR ').some((one) => allowed.includes(one)))
  if (!isAllowed) return `${name} (${form}) has the licence ${identifier}, which is not allowed`
  if (!text?.trim()) return `${name} has no licence text: add it to scripts/licence-rules.js`
}
