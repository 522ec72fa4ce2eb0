/** A page that is not answered until `open` is called. */
export function gate() {
  const state = { visits: 0, open: () => {} };
  const opened = new Promise((resolve) => {
    state.open = () => resolve(null);
  });
  const route = async (_request, response) => {
    state.visits += 1;
    await opened;
    response.writeHead(200, { 'content-type': 'text/html' }).end('<p>The gate is open.</p>');
  };
  return Object.assign(state, { route });
}
