// Where the sound of a PCM ends up, so that two names for one card can be told from two cards.
import { spawnSync } from 'node:child_process'
import type { Alsa, Pointer } from './library'

/** Where a plug-in's definition names the PCM that it plays into. */
const ONWARD_KEYS = ['slave.pcm', 'playback.pcm']
const MOST_STEPS = 16
const SOUND_SERVERS = ['pulse', 'pipewire']
const SERVER_LIMIT_MS = 2000

/** Equal for PCMs that play into the same card. It follows the definitions, and opens nothing. */
export function destinationOf(alsa: Alsa, pcmName: string): string {
  const root = [0n]
  if (alsa.loadConfiguration(root) < 0) return pcmName
  const definitions: Pointer[] = []
  const define = (name: string) => {
    const found = [0n]
    if (alsa.definition(root[0], 'pcm', name, found) < 0) return undefined
    definitions.push(found[0])
    return found[0]
  }
  try {
    let name = pcmName
    let node = define(name)
    for (let step = 0; node && step < MOST_STEPS; step++) {
      const current: Pointer = node
      const alias = alsa.textOf(current)
      const onward = ONWARD_KEYS.map((key) => alsa.child(current, key)).find(Boolean)
      if (alias === undefined && !onward) return endOfChain(alsa, current) ?? name
      name = alias ?? name
      node = alias === undefined ? onward : define(alias)
    }
    return name
  } finally {
    definitions.forEach(alsa.deleteNode)
    alsa.releaseConfiguration(root[0])
  }
}

function endOfChain(alsa: Alsa, node: Pointer): string | undefined {
  const text = (key: string) => {
    const child = alsa.child(node, key)
    return child ? alsa.textOf(child) : undefined
  }
  const [type = '', card] = [text('type'), text('card')]
  if (SOUND_SERVERS.includes(type)) return sinkDestination(text('device'))
  if (card === undefined) return undefined
  const index = alsa.cardIndex(card)
  return `card ${index < 0 ? card : index}`
}

/** A desktop often makes a newly plugged-in radio interface its default sink. */
function sinkDestination(sinkName: string | undefined): string {
  const ask = (...words: string[]) => {
    const env = { ...process.env, LC_ALL: 'C' }
    return (
      spawnSync('pactl', words, { encoding: 'utf8', env, timeout: SERVER_LIMIT_MS }).stdout ?? ''
    )
  }
  const name = sinkName || (/^Default Sink: (.*)$/m.exec(ask('info'))?.[1] ?? 'default')
  const sinks = ask('list', 'sinks').split(/^Sink #/m)
  const sink = sinks.find((text) => text.includes(`\tName: ${name}\n`))
  const [, card] = /alsa\.card = "(\d+)"/.exec(sink ?? '') ?? []
  return card === undefined ? `sink ${name}` : `card ${card}`
}
