import { serveCalls } from '../platform/worker-calls'
import { Engine } from './engine'
import type { EngineEvent } from './engine-types'

serveCalls<EngineEvent>((emit) => new Engine(emit))
