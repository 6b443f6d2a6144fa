import * as z from 'zod'

// Before any schema is made: zod would probe for eval, which the security policy reports.
z.config({ jitless: true })
