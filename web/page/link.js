// The part of the address after #. A browser never sends it to the server.

// In bytes of UTF-8. Escaped, it is still within what every browser takes as an address.
const LONGEST_CODE = 64 * 1024;

// Gives null for each part that the link does not have.
export function readLink(hash) {
  // A form writes a space as +. A link that writes it as %20 means Forth's + by a plus.
  const text = hash.includes("%20") ? hash.replaceAll("+", "%2B") : hash;
  const parts = new URLSearchParams(text.slice(1));
  const code = parts.get("code");
  if (code !== null) checkLength(code, "The link's program");
  return { code, machine: parts.get("machine"), lesson: parts.get("lesson") };
}

export function makeLink(code, machine) {
  checkLength(code, "This program");
  const link = new URL(location);
  link.hash = `code=${encode(code)}&machine=${encode(machine)}`;
  return link.href;
}

// Markdown and chat programs would end the link at a bracket, or take a star as emphasis.
function encode(text) {
  const hex = (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(text).replace(/[()*'!~]/g, hex);
}

function checkLength(code, what) {
  if (new Blob([code]).size > LONGEST_CODE) {
    throw `${what} is larger than a link's limit of ${LONGEST_CODE / 1024} KiB. Share it as a file.`;
  }
}
