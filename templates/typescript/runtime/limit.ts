/** A setting for a client or for one call. */
export interface SizeLimit {
  /** The most bytes that a response's body may have, once decompressed. By default there is no limit. */
  maxResponseBytes?: number | undefined;
}

const WITHOUT_BODY = [204, 205, 304];

/** Past `limit`, the body of a success fails with `excess()`, and any other is cut. */
export async function limited(
  response: Response,
  limit: number | undefined,
  excess: () => Error,
): Promise<Response> {
  if (limit === undefined || WITHOUT_BODY.includes(response.status)) return response;
  if (!response.body) {
    // This `fetch` cannot stream, so all of the body has arrived.
    if (response.ok && (await response.clone().arrayBuffer()).byteLength > limit) throw excess();
    return response;
  }
  let left = limit;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      if (chunk.length > left && response.ok) throw excess();
      controller.enqueue(chunk.subarray(0, left));
      left -= chunk.length;
      if (left < 0) controller.terminate();
    },
  });
  return new Response(response.body.pipeThrough(counter), response);
}
