// Loaded into each Sheaf that writes or opens a data set. Stored data has addresses and times in it, some inside
// digests, so they cannot be rewritten. Instead the process is given the ports and the clock that the data knows.
const { Socket } = require('node:net');

const { ports, clockShiftMs } = JSON.parse(process.env.AS_THEN);

const { connect } = Socket.prototype;
Socket.prototype.connect = function (...given) {
  // `net.connect` passes its arguments on as one list.
  const [target] = given.flat();
  if (Object.hasOwn(ports, target?.port)) target.port = ports[target.port];
  if (Object.hasOwn(ports, String(target))) throw new Error(`Port ${target} stands for another, and is never dialled.`);
  return connect.apply(this, given);
};

const realNow = Date.now;
Date.now = () => realNow() + clockShiftMs;
globalThis.Date = new Proxy(Date, {
  construct: (RealDate, given, kind) => Reflect.construct(RealDate, given.length ? given : [Date.now()], kind),
});
