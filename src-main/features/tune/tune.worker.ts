import { serveCalls } from '../../platform/worker-calls'
import { MeterService } from './meter-service'

serveCalls(() => new MeterService())
