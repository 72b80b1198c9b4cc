// The file of an `upload` step, and the reads of it that a step must outlast.

/** @import { Upload } from "../types.js" */

/**
 * What a file input holds once a user has chosen the file.
 * @param {Upload} upload
 */
export function chosen({ filename, mediatype, base64 }) {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const transfer = new DataTransfer();
  transfer.items.add(new File([bytes], filename, { type: mediatype }));
  return transfer.files;
}

export class FileReads {
  /** @type {Promise<unknown>[]} */
  #pending = [];

  /** Watches `FileReader` and `Blob`. */
  constructor() {
    const pending = this.#pending;
    window.FileReader = class extends FileReader {
      constructor() {
        super();
        const ended = () => new Promise((it) => this.addEventListener("loadend", it));
        const watched = /** @type {const} */ ([
          "readAsArrayBuffer",
          "readAsBinaryString",
          "readAsDataURL",
          "readAsText",
        ]);
        for (const method of watched) {
          this[method] = (/** @type {any[]} */ ...values) => {
            Reflect.apply(super[method], this, values);
            pending.push(ended());
          };
        }
      }
    };
    for (const method of ["arrayBuffer", "bytes", "text"]) {
      const read = Reflect.get(Blob.prototype, method);
      if (!read) continue;
      Reflect.set(
        Blob.prototype,
        method,
        /** @this {Blob} */ function () {
          const content = read.call(this);
          pending.push(content.catch(() => {}));
          return content;
        },
      );
    }
  }

  /** Waits for the reads that have begun, and tells whether there were any. */
  async finish() {
    return (await Promise.all(this.#pending.splice(0))).length > 0;
  }
}
