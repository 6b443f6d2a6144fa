import { serveCalls } from '../../../platform/worker-calls'
import { JobService, type JobProgress } from './job-service'

serveCalls<JobProgress>((emit) => new JobService(emit))
