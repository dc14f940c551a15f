import { audit } from './audit.ts';
import { listCitations } from './citations.ts';
import { auditSupport } from './support.ts';

export const commands = [audit, auditSupport, listCitations];
