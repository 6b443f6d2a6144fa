import { existsSync } from 'node:fs'
import { encodingOfName, endingOf } from '../file-names'
import { isSigmfPair, sigmfPair } from '../same-file'
import { openBytes, pathOnDisk, type ByteSource } from './byte-source'
import type { CompressedForm } from './compressed/open-compressed'
import type { Container } from './container'
import { portapackFacts } from './portapack'
import { hasSdriqHeader, readSdriq } from './sdriq'
import { readSigmfArchive, readSigmfPair } from './sigmf'
import { readWav } from './wav'

const HEAD_BYTES = 512
const COMPRESSED: [RegExp, CompressedForm][] = [
  [/^fLaC/, 'FLAC'],
  [/^OggS/, 'Ogg'],
  [/^.{4}ftyp/s, 'M4A'],
  [/^.E\xdf\xa3/s, 'WebM'],
]
/** Raw samples can start like these, so they count only where the name suggests nothing else. */
const WEAKLY_MARKED: [RegExp, CompressedForm][] = [
  [/^\xff[\xf0\xf1\xf8\xf9]/, 'AAC'],
  [/^ID3|^\xff[\xe2\xe3\xf2\xf3\xfa\xfb]/, 'MP3'],
]
const FOREIGN: [RegExp, string][] = [
  [/^%PDF/, 'a PDF document'],
  [/^.PNG|^\xff\xd8\xff[\xe0-\xef]|^GIF8/s, 'a picture'],
  [/^PK.{2}[\s\S]{26}[\w[]/s, 'a ZIP archive; unpack it first'],
  [/^\x1f\x8b\x08|^BZh\d1AY|^.7zXZ/s, 'a compressed archive; unpack it first'], // eslint-disable-line no-control-regex
  [/^.ELF/s, 'a program'],
  [
    /^FORM.{4}AIF|^caff|^\.snd|^riff\./s,
    'audio in a form that is not read here; convert it to WAV',
  ],
  [/^RIFF/, 'a RIFF file that is cut off or no WAV'],
  [/^version https:\/\/git-lfs/, 'a Git LFS pointer; fetch the file itself'],
  [/^(\xef\xbb\xbf)?[\t\n\r -~]+$/, 'text'],
]
const RAW_ENDINGS = ['raw', 'bin', 'dat', 'iq', 'pcm']
const HEADED_ENDINGS = ['wav', 'flac', 'mp3', 'ogg', 'oga', 'opus', 'm4a', 'mp4', 'aac', 'sigmf']

/** Goes by the contents first, since endings lie. `isRaw` says that the user named an encoding. */
export async function openContainer(path: string, isRaw: boolean): Promise<Container> {
  if (isSigmfPair(path) && (!isRaw || existsSync(pathOnDisk(sigmfPair(path).meta))))
    return readSigmfPair(path)
  if (!existsSync(path) && existsSync(`${path}.sigmf-meta`)) {
    return readSigmfPair(`${path}.sigmf-meta`)
  }
  const bytes = await openBytes(path)
  try {
    return { ...(await identify(bytes, path, isRaw)), pipe: bytes.pipe }
  } catch (error) {
    await bytes.close()
    throw error
  }
}

async function identify(bytes: ByteSource, path: string, isRaw: boolean): Promise<Container> {
  const headBytes = await bytes.read(0, HEAD_BYTES)
  const head = headBytes.toString('latin1')
  if (head === '') throw new Error('it is empty')
  if (/^(RIF[FX]|RF64|BW64).{4}WAVE/s.test(head)) return readWav(bytes)
  if (head.startsWith('ustar', 257)) return readSigmfArchive(bytes)
  const ending = endingOf(path)
  if (hasSdriqHeader(headBytes) || (ending === 'sdriq' && !isRaw)) return readSdriq(bytes)

  const saysRaw = isRaw || encodingOfName(path) !== undefined
  const marks =
    saysRaw || RAW_ENDINGS.includes(ending) ? COMPRESSED : [...COMPRESSED, ...WEAKLY_MARKED]
  const marked = marks.find(([magic]) => magic.test(head))?.[1]
  const foreign = saysRaw ? undefined : FOREIGN.find(([magic]) => magic.test(head))
  // An MP3 that was cut from a stream starts anywhere.
  const form = marked ?? (ending === 'mp3' && !isRaw && !foreign ? 'MP3' : undefined)
  if (form) {
    const { openCompressed } = await import('./compressed/open-compressed')
    return openCompressed(bytes, form)
  }
  if (!saysRaw) {
    if (foreign) throw new Error(`it is not a recording but ${foreign[1]}`)
    if (HEADED_ENDINGS.includes(ending)) {
      throw new Error(
        `it has no ${ending.toUpperCase()} header, so it is damaged or something else`,
      )
    }
  }
  const samples = { bytes, start: 0, byteCount: bytes.size ?? Infinity }
  return { name: 'raw', samples, ...(await portapackFacts(path)) }
}
