export const nameOf = ({ path }) => path.replace(/^.*\/|\.md$/g, '');

/** How links name the note at a path. Those in a `Twin` folder have namesakes, so their links give the folder too. */
export const linkTo = (path) => (path.startsWith('Twin') ? path.replace(/\.md$/, '') : nameOf({ path }));

const asAddress = (link) => link.replaceAll(' ', '%20').replaceAll('(', '%28').replaceAll(')', '%29');

export const FORMS = [
  (link) => `[[${link}]]`,
  (link) => `[[${link}|that one]]`,
  (link) => `[[${link}#Part]]`,
  (link) => `[see](${asAddress(link)}.md)`,
  (link) => `${link}`,
];

/** The text with the path of each link changed. */
export const mapLinks = (text, change) =>
  text
    .replace(/(?<=\[\[)[^\]|#]+/g, (link) => change(link))
    .replace(/(?<=\]\()[^():]+(?=\.md\))/g, (address) => asAddress(change(decodeURIComponent(address))));

export const linksTo = (text, path) => mapLinks(text, (link) => (link === linkTo(path) ? '' : link)) !== text;

/** Once its namesake is gone, a link to a note in a `Twin` folder may give only the name. This puts the folder back. */
export const withFolders = (text, notes) =>
  mapLinks(text, (link) => {
    const [note, namesake] = notes.filter((other) => nameOf(other) === link);
    return note && !namesake ? linkTo(note.path) : link;
  });
