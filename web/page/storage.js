// What the browser keeps between visits: the preferences, and the user's programs as drafts.
//
// Each draft has a key of its own, so that neither a link nor another tab can write over one. It is
// { version, name, text, machine, saved } as JSON, and `saved` is in milliseconds since 1970.

const DRAFT_VERSION = 1;
const DRAFT_PREFIX = "novaforth.draft.";
const PREFERENCES = "novaforth.preferences";

// Storage throws when it is full, or when the user has forbidden it.
function orElse(fallback, action) {
  try {
    return action();
  } catch {
    return fallback;
  }
}

function write(key, text) {
  return orElse(false, () => {
    localStorage.setItem(key, text);
    return true;
  });
}

export const readPreferences = () => orElse(null, () => localStorage.getItem(PREFERENCES));

export const writePreferences = (text) => write(PREFERENCES, text);

export const newKey = () => `${DRAFT_PREFIX}${Date.now()}-${Math.random().toString(36).slice(2)}`;

// Gives null if there is none that this version can read.
export function readDraft(key) {
  const draft = orElse(null, () => JSON.parse(localStorage.getItem(key)));
  const isWhole = typeof draft?.name === "string" && typeof draft.text === "string";
  return isWhole && draft.version === DRAFT_VERSION ? { ...draft, key } : null;
}

// The latest first.
export function allDrafts() {
  const keys = orElse([], () => Object.keys(localStorage));
  const drafts = keys.filter((key) => key.startsWith(DRAFT_PREFIX)).map(readDraft);
  return drafts.filter(Boolean).sort((a, b) => b.saved - a.saved);
}

// Gives whether it worked.
export function writeDraft(key, draft) {
  return write(key, JSON.stringify({ ...draft, version: DRAFT_VERSION, saved: Date.now() }));
}

export const removeDraft = (key) => localStorage.removeItem(key);
