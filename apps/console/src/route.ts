import { useEffect, useState } from 'preact/hooks';

// Routes are in the fragment, so the console needs to know nothing of the path that it is served at.
export const PLAYGROUND_LINK = '#/';
export const JOBS_LINK = '#/jobs';
export const jobLink = (id: string) => `${JOBS_LINK}/${id}`;

export function useRoute() {
  const [hash, setHash] = useState(location.hash);
  useEffect(() => {
    const follow = () => setHash(location.hash);
    window.addEventListener('hashchange', follow);
    follow();
    return () => window.removeEventListener('hashchange', follow);
  }, []);
  return { inJobs: hash.startsWith(JOBS_LINK), jobId: /^#\/jobs\/([\w-]+)$/.exec(hash)?.[1] };
}
