//! Leaving out the deeds that a story would refuse, such as those of the dead.

use super::sentence::Telling;
use crate::lore::Lore;
use crate::story::read::prose::Prose;
use crate::story::read::syntax::markup::after_number;
use crate::story::{ReadOptions, Story};
use std::collections::BTreeSet;

/// One mistake may cause the next, so the first rounds leave out only the first. Later ones leave out all.
const CAREFUL_ROUNDS: usize = 12;
const MAX_ROUNDS: usize = 20;

/// The draft whose story reads. `None` if no deed is left.
pub(super) fn playable(tellings: &mut [Telling], lore: &Lore, draft: impl Fn(&[Telling]) -> Prose) -> Option<Prose> {
    for round in 0..MAX_ROUNDS {
        let prose = Some(draft(tellings)).filter(|prose| !prose.plot.is_empty())?;
        let text = prose.story_text().ok()?;
        let Err(mistakes) = Story::read(&[("draft", text.as_bytes())], lore, &ReadOptions::default()) else {
            return Some(prose);
        };
        let point_lines: Vec<usize> =
            (1..).zip(text.lines()).filter(|(_, it)| after_number(it).is_some()).map(|(line, _)| line).collect();
        let refused =
            mistakes.iter().filter(|it| it.is_error).filter_map(|it| point_lines.binary_search(&it.line).ok());
        let refused: BTreeSet<usize> = refused.take(if round < CAREFUL_ROUNDS { 1 } else { usize::MAX }).collect();
        refused.first()?;
        leave_out(tellings, &refused);
    }
    None
}

/// `refused` has indices among all the deeds.
fn leave_out(tellings: &mut [Telling], refused: &BTreeSet<usize>) {
    let mut indices = 0..;
    for telling in tellings {
        for ((deed, words), index) in std::mem::take(&mut telling.deeds).into_iter().zip(&mut indices) {
            if !refused.contains(&index) {
                telling.deeds.push((deed, words));
            } else {
                telling.unplayed.push(words);
            }
        }
    }
}
