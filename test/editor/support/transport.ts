/** With these on, the browser copies to Playwright every message between the window and its server. */
const UNWANTED = new Set(['Network.enable', 'Log.enable']);

/** A connection to a browser's debugging port, for Playwright, that leaves the network unwatched. */
export async function transportTo(port) {
  const { webSocketDebuggerUrl } = await (await fetch(`http://127.0.0.1:${port}/json/version`)).json();
  const socket = new WebSocket(webSocketDebuggerUrl);
  await new Promise((resolve, reject) => {
    socket.onopen = resolve;
    socket.onerror = () => reject(new Error(`The browser refused a connection to port ${port}`));
  });
  const transport = {
    onmessage: undefined,
    onclose: undefined,
    close: () => socket.close(),
    send(message) {
      const { id, sessionId, method } = message;
      if (UNWANTED.has(method)) setImmediate(() => transport.onmessage?.({ id, sessionId, result: {} }));
      else socket.send(JSON.stringify(message));
    },
  };
  socket.onmessage = ({ data }) => transport.onmessage?.(JSON.parse(data));
  socket.onclose = () => transport.onclose?.();
  return transport;
}
