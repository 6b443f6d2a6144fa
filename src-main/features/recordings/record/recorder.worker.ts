import { serveCalls } from '../../../platform/worker-calls'
import { RecorderService } from './recorder-service'

serveCalls<number>((emit) => new RecorderService(emit))
