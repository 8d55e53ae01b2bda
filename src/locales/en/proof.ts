/** Why a write is refused because it would drop words, and what is reported so that a property may be dropped. */
export const proof = {
  'proof.words-dropped': ({ words }: { words: string }) =>
    `writing it would drop the words "${words}", so it stays as it is; move them to a line of their own and try again`,
  'proof.stub-words-dropped': ({ words }: { words: string }) =>
    `the words "${words}" in its stub would be dropped, so it stays as it is; move them from the stub into another note and try again`,
  'proof.property-replaced': ({ key, values }: { key: string; values: string }) =>
    `its property ${key} has the value that was set on the stub; the original had "${values}"`,
  'proof.property-renamed': ({ key, values }: { key: string; values: string }) =>
    `the stub's "${key}: ${values}" is one of the stub's own properties under another name, so the note does not get it`,
};
