import { serveCalls } from '../../platform/worker-calls'
import { ReportService } from './report-service'

serveCalls(() => new ReportService())
