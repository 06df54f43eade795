//! Refuses sprites that would never finish drawing, so that drawing itself cannot fail.

use super::Art;
use super::draw::SCATTER_TRIES;
use super::shape::Shape;
use super::sprite::{Sprite, Step};
use std::collections::BTreeMap;

const MAX_NESTING: usize = 12;
/// Roughly the pixels touched in drawing every frame of one sprite: well under a second's work.
const MAX_WORK: u64 = 20_000_000;

#[derive(Clone, Copy, Debug)]
pub(super) enum Excess {
    Nesting,
    Work,
}

/// The work of a sprite's hardest frame, and how deeply it nests parts.
type Cost = (u64, usize);

/// Each of these sprites that is too much to draw.
pub(super) fn excesses<'a>(art: &'a Art, names: impl Iterator<Item = &'a str>) -> Vec<(&'a str, Excess)> {
    let mut known = BTreeMap::new();
    names.filter_map(|name| Some((name, cost(art, name, 0, &mut known).err()?))).collect()
}

fn cost<'a>(
    art: &'a Art,
    name: &'a str,
    depth: usize,
    known: &mut BTreeMap<&'a str, Result<Cost, Excess>>,
) -> Result<Cost, Excess> {
    if let Some(&cost) = known.get(name) {
        return cost;
    }
    let Some(sprite) = art.sprites.get(name) else { return Ok((0, 0)) };
    if depth > MAX_NESTING {
        return Err(Excess::Nesting);
    }
    let total = sprite.frames.iter().try_fold((0, 0), |(hardest, mut nesting): Cost, steps| {
        let mut work = area(sprite);
        for step in steps {
            let (part_work, part_nesting) = step.part().map_or(Ok((0, 0)), |part| cost(art, part, depth + 1, known))?;
            nesting = nesting.max(part_nesting + 1);
            work += step_work(art, sprite, step, part_work);
            if work * sprite.frames.len() as u64 > MAX_WORK {
                return Err(Excess::Work);
            }
        }
        if nesting > MAX_NESTING { Err(Excess::Nesting) } else { Ok((hardest.max(work), nesting)) }
    });
    known.insert(name, total);
    total
}

fn area(sprite: &Sprite) -> u64 {
    (sprite.width * sprite.height) as u64
}

fn step_work(art: &Art, sprite: &Sprite, step: &Step, part_work: u64) -> u64 {
    let part = step.part().and_then(|part| art.sprites.get(part));
    let (part_area, part_frames) = part.map_or((0, 0), |part| (area(part), part.frames.len() as u64));
    match step {
        Step::Row { letters, .. } => letters.len() as u64,
        Step::Fill { shape: Shape::Polygon(points) | Shape::Line(points), .. } => {
            part_work + area(sprite) * points.len() as u64
        }
        Step::Heap { area: [.., width, height], .. } => {
            let spacing = part.map_or(3, |part| (part.width / 2).max(3));
            part_work + area(sprite) + ((width.max(height) / spacing + 2).pow(2)) as u64 * part_area
        }
        Step::Scatter { count, .. } => {
            part_work * part_frames + *count as u64 * (part_area + (count * SCATTER_TRIES) as u64)
        }
        _ => part_work + area(sprite),
    }
}
