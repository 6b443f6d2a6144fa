import type {
  CommandName,
  CommandParameters,
  CommandResult,
  TopicName,
  Topics,
} from '@shared/api/api'
import { pack, unpack, type StationMessage, type WindowMessage } from '@shared/api/wire'
import { getCurrentScope, onScopeDispose, ref, type ShallowRef } from 'vue'
import { RightOfWay } from './right-of-way'
import { TopicFlow } from './topic-flow'
import { paceOf } from './topic-pace'
import { openTransport } from './transport'

const LOST = 'The connection to the station is lost'

export const connectionLost = ref(false)

const pending = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>()
let nextId = 0
const rightOfWay = new RightOfWay()
const flow = new TopicFlow({
  send,
  paceOf,
  onNextFrame: (work) => requestAnimationFrame(work),
  mustYield: () => pending.size > 0 && rightOfWay.holds,
})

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
  if (message.type === 'update') return flow.update(message.topic, message.value)
  const caller = pending.get(message.id)
  pending.delete(message.id)
  if (message.type === 'result') caller?.resolve(message.value)
  else caller?.reject(new Error(message.message))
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

/**
 * The latest value of a topic, for as long as the calling component lives. Never deep.
 * `inBackground` is content with a few updates a second, while nothing else shows the topic.
 */
export function useTopic<Name extends TopicName>(topic: Name, { inBackground = false } = {}) {
  const { value, release } = flow.watch(topic, !inBackground)
  if (getCurrentScope()) onScopeDispose(release)
  return value as Readonly<ShallowRef<Topics[Name] | undefined>>
}
