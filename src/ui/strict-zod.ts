import { config } from 'zod';

// Before any schema is built: zod would otherwise try eval, which the security policy reports.
config({ jitless: true });
