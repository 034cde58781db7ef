// What the page's parts share. Nothing is ever put in the page as HTML, only as text.

export const element = (id) => document.getElementById(id);

export function say(text) {
  element("notice").className = "";
  element("notice").textContent = text;
}

// An error must be seen, even if the editor's column has been hidden.
export function sayError(text) {
  say(text);
  element("notice").className = "error";
  if (document.querySelector("aside.folded")) element("fold").click();
}
