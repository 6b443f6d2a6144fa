import { serveCalls } from '../../platform/worker-calls'
import { logbookPath } from './log-file'
import { LogSearch } from './log-search'

serveCalls<string>((reportProblem) => new LogSearch(logbookPath(), reportProblem))
