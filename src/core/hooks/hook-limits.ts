/** The limits on hooks. The reference of limits is generated from this. */
export const hookLimits = {
  timeout: { max: 5000, of: 'Milliseconds that a hook can be given to answer' },
  answer: { max: 65_536, of: "Bytes of a hook's answer" },
  depth: { max: 16, of: "Depth of a hook's answer" },
  message: { max: 300, of: "Characters of a hook's refusal that are shown" },
  waiting: { max: 400, of: 'Calls that wait for one hook, on each replica' },
  waitingPerIp: { max: 200, of: 'Of those, calls for one IP address' },
  waitingPerCaller: { max: 20, of: 'Of those, calls for one user or one new email address' },
};
