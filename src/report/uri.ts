/** The link that opens a note in Obsidian. Brackets are encoded too, so that it can stand in Markdown. */
export function openUri(vault: string | undefined, path: string): string {
  const encoded = (text: string): string =>
    encodeURIComponent(text).replace(/[!'()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
  return `obsidian://open?${vault === undefined ? '' : `vault=${encoded(vault)}&`}file=${encoded(path)}`;
}
