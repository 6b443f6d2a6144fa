import { Mixer } from '@shared/dsp/mixer'
import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { runCli } from '../support/cli'
import { lacks } from '../support/needs'
import { pdfText } from '../support/pdf'
import { pageSignal, writeRecording } from '../support/recordings'
import { scratchFolder } from '../support/scratch'

async function report(input: string, ending: string, ...flags: string[]): Promise<Buffer> {
  const output = `${input}.${ending}`
  expect(await runCli(['report', input, '-o', output, ...flags])).toMatchObject({ status: 0 })
  return readFileSync(output)
}

/** A Eurosignal call on channel A, sent 400 Hz too high. */
async function mistunedCall(): Promise<string> {
  const format = { kind: 'iq', rateHz: 24_000, centerHz: 87.34e6 } as const
  const samples = pageSignal('A', { recipient: '123456' }, format)
  const path = join(scratchFolder(), 'call.wav')
  await writeRecording(path, format, new Mixer(format.rateHz, 400).process(samples))
  return path
}

describe.skipIf(lacks('poppler-utils'))('funkruf report', () => {
  it('writes a recording as one HTML file that names no other', async () => {
    const html = String(await report(await mistunedCall(), 'html'))
    const plots = [...html.matchAll(/<svg role="img".*\n<title>(.*)</g)].map(([, title]) => title)
    expect(plots).toEqual(['Spectrum', 'Waterfall', 'Tone timeline'])
    expect(html).toMatch(/Funkruf \d+\.\d+[^]*87\.34 MHz[^]*<td>123456<\/td>/)
    expect(html).not.toMatch(/NaN|undefined|https?:|(src|href)="(?!data:)/)
  })

  it('writes an ERMES recording as PDF', async () => {
    const path = join(scratchFolder(), 'Ψ.sigmf-meta')
    const format = { kind: 'iq', rateHz: 50_000, centerHz: 169.425e6 } as const
    await writeRecording(
      path,
      format,
      pageSignal('1', { recipient: '3247680', text: 'Δ <b> Ü' }, format),
    )
    expect(pdfText(await report(path, 'pdf'))).toMatch(
      /Ψ\.sigmf[^]*Eye diagram[^]*3247680.*Δ <b> Ü/,
    )
  })

  it.each([['pocsag', '1234567 --baud 2400', 'POCSAG 2400']])(
    'draws the eye of %s, and finds its mode for a check',
    async (system, order, checkedAs) => {
      const path = join(scratchFolder(), 'page.sigmf-meta')
      await runCli(['encode', system, ...order.split(' '), '--alpha', 'Hello', '--iq', '-o', path])
      expect(String(await report(path, 'html'))).toMatch(/Eye diagram[^]*1234567[^]*Hello/)
      const check = String(await report(path, 'html', '--tune'))
      expect(check).toContain(checkedAs)
      expect(check).toMatch(/On target: (\d+) of the \1 meters[^]*Eye diagram/)
    },
  )

  it('checks the transmitter in a recording', async () => {
    const text = pdfText(await report(await mistunedCall(), 'pdf', '--tune'))
    expect(text).toMatch(/Carrier error +\+400 Hz .*Too high/)
    expect(text).toMatch(/depth +9[12]\.\d % .*Good/)
  })

  it('does not hide a wrong polarity by swapping I and Q', async () => {
    const path = join(scratchFolder(), 'mirrored.wav')
    const format = { kind: 'iq', rateHz: 50_000 } as const
    const samples = pageSignal('1', { recipient: '3247680' }, format)
    await writeRecording(
      path,
      format,
      samples.map((_, at) => samples[at ^ 1]),
    )
    expect(String(await report(path, 'html', '--tune'))).toMatch(/<td>Polarity.*>Wrong</)
  })

  it('gives the counts of a saved Lab run', async () => {
    const path = join(scratchFolder(), 'run.json')
    const line = 'ber --detector dpll --ebn0 6 --bits 2000 --json --save'
    const [{ bits, errors }] = (await runCli([...line.split(' '), path])).json()
    expect(pdfText(await report(path, 'pdf'))).toMatch(new RegExp(`dpll +6 +${bits} +${errors} `))
  })

  it('never writes over its input', async () => {
    const path = await mistunedCall()
    symlinkSync(path, `${path}.pdf`)
    expect((await runCli(['report', path, '-o', `${path}.pdf`])).status).toBe(2)
    expect(readFileSync(path, 'latin1')).toMatch(/^RIFF/)
  })
})
