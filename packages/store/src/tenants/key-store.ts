import type { Logger } from '@sheaf/contract';
import { connect, type RedisAddress } from '../connection.ts';
import { changeKeyBook, type KeyBook, readKeyBook } from './key-book.ts';

/** What `sheaf keys` needs of Redis. */
export async function openKeyStore(address: RedisAddress, log: Logger) {
  const redis = await connect(address, 'api', log);
  return {
    read: async () => (await readKeyBook(redis)).book,
    change: <Result>(change: (book: KeyBook) => Result) => changeKeyBook(redis, change),
    close: () => redis.disconnect(),
  };
}

export type KeyStore = Awaited<ReturnType<typeof openKeyStore>>;
