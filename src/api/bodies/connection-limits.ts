const MEBIBYTE = 2 ** 20;

/** What clients can make one process wait for or hold. The reference is generated from this. */
export const connectionLimits = {
  headerSeconds: { max: 20, of: 'Seconds to send the headers of a request' },
  pauseSeconds: { max: 30, of: 'Seconds that a body may pause, or lag behind 1 KiB a second' },
  requestSeconds: { max: 1800, of: 'Seconds to send a whole request' },
  readSeconds: { max: 30, of: 'Seconds to read an answer, plus 1 for each 16 KiB of it' },
  connections: { max: 5000, of: 'Open connections' },
  // Three of the largest. With a decoder beside them, a fourth could take a busy process past 512 MB.
  uploadBytes: { max: 61 * MEBIBYTE, of: 'Bytes of all uploads under way' },
  bodyBytes: { max: 32 * MEBIBYTE, of: 'Bytes of all other unfinished bodies of over 16 KiB' },
  waitingBytes: {
    max: 96 * MEBIBYTE,
    of: 'Bytes that costly requests hold while they wait, judged from their bodies',
  },
  answerBytes: { max: 64 * MEBIBYTE, of: 'Bytes of all answers that wait to be read' },
};

export const MIN_BODY_BYTES_PER_SECOND = 1024;
export const MIN_ANSWER_BYTES_PER_SECOND = 16 * 1024;
/** A body of this size costs no more than the headers before it, so it needs no place in a room. */
export const SMALL_BODY_BYTES = 16 * 1024;
