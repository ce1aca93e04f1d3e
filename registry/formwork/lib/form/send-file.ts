type Progress = (fraction: number) => void;

// Uploads with XMLHttpRequest, because `fetch` cannot tell how much has been sent. An upload field's
// `upload` function can pass its context on as it is.

/** What an `upload` function gets beside the file. */
export interface UploadContext {
  /** Aborts when the file is removed, or the form is reset. */
  signal: AbortSignal;
  /** Takes how much has been sent, from 0 to 1. */
  onProgress: Progress;
}

/** The options of `sendFile`. */
export interface SendOptions extends Partial<UploadContext> {
  /** Default: "POST". A presigned URL usually wants "PUT". */
  method?: string;
  headers?: Record<string, string>;
}

/** What `sendFile` rejects with when it is refused, or gets no answer. */
export class SendError extends Error {
  /** The answer's status, or 0 if there was none. */
  status: number;
  /** The answer's text. */
  body: string;

  constructor(status: number, body: string) {
    super(status ? `The upload was answered with ${status}.` : "The upload got no answer.");
    this.status = status;
    this.body = body;
  }
}

/** Sends a file, or form data, and resolves to the text of the answer. It rejects unless that is a 2xx. */
export function sendFile(
  url: string,
  body: Blob | FormData,
  { method = "POST", headers = {}, signal, onProgress }: SendOptions = {},
): Promise<string> {
  return new Promise((resolve, reject) => {
    if (signal?.aborted) return reject(signal.reason);
    const request = new XMLHttpRequest();
    const abort = (): void => request.abort();
    request.open(method, url);
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);

    request.upload.onprogress = ({ loaded, total }) => total > 0 && onProgress?.(loaded / total);
    request.onloadend = () => {
      signal?.removeEventListener("abort", abort);
      const { status, responseText } = request;
      if (signal?.aborted) reject(signal.reason);
      else if (status >= 200 && status < 300) resolve(responseText);
      else reject(new SendError(status, responseText));
    };
    signal?.addEventListener("abort", abort);
    request.send(body);
  });
}
