import type {
  CommandName,
  CommandParameters,
  CommandResult,
  TopicName,
  Topics,
} from '@shared/api/api'
import { pack, unpack, type StationMessage, type WindowMessage } from '@shared/api/wire'
import { getCurrentScope, onScopeDispose, ref, shallowRef, type ShallowRef } from 'vue'
import { RightOfWay } from './right-of-way'
import { paceOf } from './topic-pace'
import { openTransport } from './transport'

const LOST = 'The connection to the station is lost'

export const connectionLost = ref(false)

const pending = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>()
const watched = new Map<string, { value: ShallowRef<unknown>; users: number }>()
const framesToShow = new Map<string, unknown[]>()
let nextId = 0
const rightOfWay = new RightOfWay()

const sendBytes = openTransport({
  onMessage: (bytes) => receive(unpack(bytes) as StationMessage),
  onClose() {
    connectionLost.value = true
    for (const { reject } of pending.values()) reject(new Error(LOST))
  },
})

function send(message: WindowMessage): void {
  if (!connectionLost.value) sendBytes(pack(message))
}

function receive(message: StationMessage): void {
  if (message.type === 'update') return update(message.topic, message.value)
  const caller = pending.get(message.id)
  pending.delete(message.id)
  if (message.type === 'result') caller?.resolve(message.value)
  else caller?.reject(new Error(message.message))
}

function update(topic: string, value: unknown): void {
  if (paceOf(topic).followsScreen) {
    if (framesToShow.size === 0) requestAnimationFrame(showFrames)
    framesToShow.set(topic, [...(framesToShow.get(topic) ?? []), value])
  } else {
    show(topic, value)
    setTimeout(() => askForNext(topic), paceOf(topic).pauseMs)
  }
}

/** Each next frame is on its way while this one is drawn. */
function showFrames(): void {
  if (pending.size > 0 && rightOfWay.holds) return void requestAnimationFrame(showFrames)
  for (const [topic, frames] of framesToShow) {
    show(topic, frames.shift())
    if (frames.length === 0) framesToShow.delete(topic)
    const { pauseMs } = paceOf(topic)
    if (pauseMs > 0) setTimeout(() => askForNext(topic), pauseMs)
    else askForNext(topic)
  }
  if (framesToShow.size > 0) requestAnimationFrame(showFrames)
}

function show(topic: string, value: unknown): void {
  const entry = watched.get(topic)
  if (entry) entry.value.value = value
}

function askForNext(topic: string): void {
  if (watched.has(topic)) send({ type: 'watch', topic, depth: paceOf(topic).depth })
}

export type CallArguments<Name extends CommandName> =
  undefined extends CommandParameters<Name> ? [] : [CommandParameters<Name>]

/** Rejects with the station's message if the command fails. */
export function call<Name extends CommandName>(name: Name, ...[parameters]: CallArguments<Name>) {
  return new Promise((resolve, reject) => {
    if (connectionLost.value) return reject(new Error(LOST))
    const id = nextId++
    rightOfWay.noteCommand()
    pending.set(id, { resolve, reject })
    send({ type: 'call', id, name, parameters })
  }) as Promise<CommandResult<Name>>
}

/** The latest value of a topic, for as long as the calling component lives. Never deep. */
export function useTopic<Name extends TopicName>(topic: Name) {
  const entry = watched.get(topic) ?? { value: shallowRef<unknown>(), users: 0 }
  if (entry.users++ === 0) {
    watched.set(topic, entry)
    askForNext(topic)
  }
  if (getCurrentScope()) {
    onScopeDispose(() => {
      if (--entry.users > 0) return
      watched.delete(topic)
      send({ type: 'unwatch', topic })
    })
  }
  return entry.value as Readonly<ShallowRef<Topics[Name] | undefined>>
}
