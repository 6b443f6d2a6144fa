import { serveCalls } from '../../platform/worker-calls'
import { BeepListener, type Hearing } from './beep-listener'

serveCalls<Hearing>((emit) => new BeepListener(emit))
