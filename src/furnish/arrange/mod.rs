//! The room generators: from a grounded motif to furniture on a floor.

mod brief;

pub(crate) use brief::*;

use crate::chance::Chance;
use crate::{Furnishing, Lore};

pub(crate) fn arrange(
    plot: &Plot,
    brief: &Brief,
    furnishing: Furnishing,
    lore: &Lore,
    chance: &mut Chance,
) -> Result<Arrangement, TooSmall> {
    let _ = (plot, furnishing, lore, chance);
    Ok(Arrangement { pieces: Vec::new(), perches: vec![None; brief.demands.len()] })
}
