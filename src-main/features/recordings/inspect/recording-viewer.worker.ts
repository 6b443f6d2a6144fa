import { serveCalls } from '../../../platform/worker-calls'
import { Viewer } from './viewer'

serveCalls(() => new Viewer())
