// Speaks the telephone announcements into resources/announcements. Needs espeak-ng and sox.
import { execFileSync } from 'node:child_process'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'

const TEXTS = 'src-shared/features/telephone/announcement-texts.json'
const FOLDER = 'resources/announcements'
/** @type {Record<string, string>} */
const VOICES = { de: 'de+f3', en: 'en-gb+f3' }
const WORDS_PER_MINUTE = '150'

const RAW_A_LAW = ['-t', 'raw', '-r', '8000', '-e', 'a-law', '-c', '1']
const TELEPHONE_BAND = ['gain', '-6', 'sinc', '300-3400', 'rate', '8000', 'norm', '-6']
/** The pause at the end keeps a repeated announcement apart. */
const PAUSES = ['pad', '0.2', '0.4']

/** @type {Record<string, Record<string, string>>} */
const texts = JSON.parse(readFileSync(TEXTS, 'utf8'))

for (const [language, announcements] of Object.entries(texts)) {
  mkdirSync(`${FOLDER}/${language}`, { recursive: true })
  for (const [name, text] of Object.entries(announcements)) {
    const voice = ['-v', VOICES[language], '-s', WORDS_PER_MINUTE]
    const speech = execFileSync('espeak-ng', [...voice, '--stdout', text])
    // Without dither (-D) the same text gives the same file.
    const conversion = ['-V1', '-D', '-t', 'wav', '-', ...RAW_A_LAW, '-']
    const audio = execFileSync('sox', [...conversion, ...TELEPHONE_BAND, ...PAUSES], {
      input: speech,
    })
    writeFileSync(`${FOLDER}/${language}/${name}.alaw`, audio)
  }
}
