//! Guesses what a mistyped name was meant to be.

/// The candidate nearest to `name`, whatever their case, if one is near enough to be a slip.
/// Of two that are as near, the first in alphabetical order wins, so any order of candidates
/// gives the same answer.
pub fn suggest<S: AsRef<str>>(name: &str, candidates: impl IntoIterator<Item = S>) -> Option<S> {
    let name = name.to_lowercase();
    let length = name.chars().count();
    // One slip in every three characters, but never the whole name.
    let allowed = (length / 3).clamp(1, 3).min(length.saturating_sub(1));
    candidates
        .into_iter()
        .filter(|candidate| candidate.as_ref().chars().count().abs_diff(length) <= allowed)
        .map(|candidate| {
            let slips = strsim::osa_distance(&name, &candidate.as_ref().to_lowercase());
            (slips, candidate)
        })
        .filter(|(slips, _)| *slips <= allowed)
        .min_by(|a, b| (a.0, a.1.as_ref()).cmp(&(b.0, b.1.as_ref())))
        .map(|(_, candidate)| candidate)
}
