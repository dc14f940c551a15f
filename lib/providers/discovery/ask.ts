import { KatzError, messageOf } from '../../errors/katz-error.ts';
import { NetError } from '../../net/http.ts';
import type { Provider, Services } from '../provider.ts';

/** How one provider fared. */
export interface Report {
  name: string;
  status: 'ok' | 'not_found' | 'unavailable' | 'timeout' | 'rate_limited' | 'refused' | 'failed';
  count: number;
  message?: string;
}

/** Puts one question to a provider. It never throws, and ends when the services' signal fires. */
export async function ask<T>(
  provider: Provider,
  services: Services,
  question: () => Promise<T | undefined> | undefined,
): Promise<{ answer?: T; report: Report }> {
  const { name } = provider;
  const lacking = provider.lacks?.(services);
  if (lacking) return { report: { name, status: 'unavailable', count: 0, message: lacking } };
  try {
    const answer = await question();
    const count = Array.isArray(answer) ? answer.length : Number(answer !== undefined);
    return { answer, report: { name, status: answer === undefined ? 'not_found' : 'ok', count } };
  } catch (error) {
    if (services.signal?.aborted)
      return { report: { name, status: 'timeout', count: 0, message: 'It did not answer in time' } };
    const fault = error instanceof NetError ? error.fault : undefined;
    const status = fault === 'timeout' || fault === 'rate_limited' || fault === 'refused' ? fault : 'failed';
    return { report: { name, status, count: 0, message: messageOf(error) } };
  }
}

export function hasAnswered({ status }: Report): boolean {
  return status === 'ok' || status === 'not_found';
}

/** Silence must never pass for "no results". */
export function noAnswer(providers: readonly Report[]): KatzError {
  const causes = providers.filter((report) => !hasAnswered(report)).map(({ name, message }) => `${name}: ${message}`);
  return new KatzError('transport_failed', `No service could say. ${causes.join('; ')}`, {
    hint: 'Check the connection, and try again',
    details: { providers },
  });
}

/** Services whose requests end after so many milliseconds. */
export function withDeadline(services: Services, ms: number): Services {
  return { ...services, signal: AbortSignal.timeout(Math.min(2 ** 31 - 1, Math.ceil(ms))) };
}
