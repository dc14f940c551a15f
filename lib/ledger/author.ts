import type { Signature } from '../git/commits/commit-plan.ts';
import type { Repository } from '../git/repository.ts';
import type { Author } from './events/envelope.ts';

/** `katz.author` stands in for git's name and address, so that a referee can stay anonymous. */
export async function currentAuthor(repository: Repository): Promise<Author> {
  const config = await repository.config();
  const { env } = repository.git;
  const pseudonym = config.get('katz.author');
  if (pseudonym) return { name: pseudonym, email: null };
  return {
    name: env.GIT_AUTHOR_NAME || config.get('author.name') || config.get('user.name') || 'Unknown',
    email: env.GIT_AUTHOR_EMAIL || config.get('author.email') || config.get('user.email') || env.EMAIL || null,
  };
}

/** Our commits are all in UTC, since a time zone can give a referee away. */
export function signatureOf({ name, email }: Author, time: Date): Signature {
  return { name, email: email ?? '', seconds: Math.floor(time.getTime() / 1000) };
}
