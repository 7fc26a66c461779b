import { MessageChannel, type MessagePort } from 'node:worker_threads';

/** Node cuts smaller buffers from a shared pool, and they are not worth the call. */
const LEAST_BYTES = 1 << 16;

let closedPort: MessagePort | undefined;

/**
 * Frees a large array's memory at once, where the garbage collector would let many pile up. Every view of its buffer
 * becomes empty. Node 20 has no `ArrayBuffer.transfer`, but a buffer that is sent to a closed port is dropped.
 */
export function freeNow({ buffer }: ArrayBufferView): void {
  if (buffer.byteLength < LEAST_BYTES || !(buffer instanceof ArrayBuffer)) return;
  if (!closedPort) {
    closedPort = new MessageChannel().port1;
    closedPort.close();
  }
  closedPort.postMessage(undefined, [buffer]);
}
