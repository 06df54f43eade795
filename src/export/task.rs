//! A picture of a task's map with its facilities.

use super::legend::{INK, PAPER};
use crate::base::point::Point;
use crate::generate::open::placement::{Problem, Solution, Task};
use crate::generate::terrain::SIDE;
use crate::lore::Biome;
use crate::lore::art::{Font, Pixmap};

const PIXELS: i32 = 1000;
/// The picture's pixels for each of the font's.
const SCALE: i32 = 2;
const LINE: i32 = 26;
const UNMET: [u8; 4] = [226, 32, 48, 255];
const MET: [u8; 4] = [255, 255, 255, 70];
const TRAIL: [u8; 4] = [255, 208, 64, 255];
/// The most that is drawn of each: unmet constraints in words, lines of either colour, names, and letters of a name.
const MAX_TOLD: usize = 8;
const MAX_LINES: usize = 300;
const MAX_NAMES: usize = 300;
const MAX_LETTERS: usize = 24;

/// Lines join the facilities of a constraint. What is unmet is red, and a pinned facility is a square.
/// An agent's trails are gold, and widen towards their ends.
pub(crate) fn task_picture(task: &Task, problem: &Problem, solution: &Solution) -> Pixmap {
    let Solution { positions, unmet, trails, .. } = solution;
    let font = Font::plain();
    let mut map = task.terrain.chart(PIXELS as u32);
    let pixel = |at: Point| ((at.x / SIDE * f64::from(PIXELS)) as i32, (at.y / SIDE * f64::from(PIXELS)) as i32);
    let mut line = |from: Point, to: Point, width: i32, colour: [u8; 4]| {
        let steps = (from.distance(to) / SIDE * f64::from(PIXELS)) as u32 + 1;
        for (x, y) in (0..steps).map(|step| pixel(from.lerp(to, f64::from(step) / f64::from(steps)))) {
            map.fill(x - width / 2, y - width / 2, width, width, colour);
        }
    };
    for trail in trails.iter().take(MAX_NAMES) {
        let width = |step: usize| 2 + (3 * step / trail.len()) as i32;
        for (colour, rim) in [(INK, 2), (TRAIL, 0)] {
            for (step, ends) in trail.windows(2).enumerate() {
                line(ends[0], ends[1], width(step) + rim, colour);
            }
        }
    }
    let met: Vec<usize> = (0..task.constraints.len()).filter(|index| unmet.binary_search(index).is_err()).collect();
    for (constraints, colour, width) in [(&met, MET, 1), (unmet, UNMET, 3)] {
        let single =
            constraints.iter().map(|&it| &task.constraints[it].arguments).filter(|it| it.concat().len() == it.len());
        for [from, to] in single.flat_map(|it| it[1..].iter().map(|other| [it[0][0], other[0]])).take(MAX_LINES) {
            line(positions[from], positions[to], width, colour);
        }
    }
    let mut colours = vec![PAPER; positions.len()];
    for facility in unmet.iter().flat_map(|&it| task.constraints[it].facilities()) {
        colours[facility] = UNMET;
    }
    let spots: Vec<(i32, i32)> = positions.iter().copied().map(pixel).collect();
    if spots.len() <= MAX_NAMES {
        name(&mut map, &font, &task.ids, &spots);
    }
    for ((&(x, y), colour), facility) in spots.iter().zip(colours).zip(&problem.facilities) {
        for (dx, dy) in (-7..=7_i32).flat_map(|dx| (-7..=7_i32).map(move |dy| (dx, dy))) {
            // A pinned facility is a square, and any other a disc.
            let squared_radius = if facility.pin.is_some() { dx.abs().max(dy.abs()).pow(2) } else { dx * dx + dy * dy };
            match squared_radius {
                ..=26 => map.blend(x + dx, y + dy, colour),
                27..=53 => map.blend(x + dx, y + dy, INK),
                _ => {}
            }
        }
    }
    captioned(&map, &font, task, unmet)
}

/// Writes each name beside its spot, where it covers least.
fn name(map: &mut Pixmap, font: &Font, ids: &[String], spots: &[(i32, i32)]) {
    let mut taken: Vec<[i32; 4]> = spots.iter().map(|&(x, y)| [x - 7, y - 7, x + 8, y + 8]).collect();
    for (id, &(x, y)) in ids.iter().zip(spots) {
        let text: String = id.chars().take(MAX_LETTERS).collect();
        let (width, height) = (font.width(&text) as i32 * SCALE + 6, font.height as i32 * SCALE - 2);
        let corners = [(9, -height / 2), (-8 - width, -height / 2), (-width / 2, -8 - height), (-width / 2, 9)];
        let areas = corners.map(|(dx, dy)| {
            let (left, top) = ((x + dx).clamp(0, PIXELS - width), (y + dy).clamp(0, PIXELS - height));
            [left, top, left + width, top + height]
        });
        let shared = |a: &[i32; 4], b: &[i32; 4], at: usize| (a[at + 2].min(b[at + 2]) - a[at].max(b[at])).max(0);
        let covered = |area: &[i32; 4]| taken.iter().map(|it| shared(area, it, 0) * shared(area, it, 1)).sum::<i32>();
        let area = areas.into_iter().min_by_key(covered).expect("there are four");
        map.fill(area[0], area[1], width, height, [INK[0], INK[1], INK[2], 190]);
        font.write(map, &text, (area[0] + 3, area[1]), SCALE, PAPER);
        taken.push(area);
    }
}

/// The map above a key to its colours and a list of what is unmet.
fn captioned(map: &Pixmap, font: &Font, task: &Task, unmet: &[usize]) -> Pixmap {
    let total = task.constraints.len();
    let mut lines = vec![format!("Constraints that hold: {} of {total}", total - unmet.len())];
    lines.extend(unmet.iter().take(MAX_TOLD).map(|&index| format!("Not met: {}", task.tell(index))));
    if unmet.len() > MAX_TOLD {
        lines.push(format!("and {} more", unmet.len() - MAX_TOLD));
    }
    let height = PIXELS + (lines.len() as i32 + 3) * LINE;
    let mut picture = Pixmap::new(PIXELS as u32, height as u32);
    picture.fill(0, PIXELS, PIXELS, height - PIXELS, INK);
    picture.blit(map, 0, 0);
    for (index, biome) in (0..).zip(Biome::ALL.into_iter().filter(|&biome| task.terrain.has(biome))) {
        let [red, green, blue] = biome.colour();
        let x = 12 + index % 5 * 195;
        let y = PIXELS + 10 + index / 5 * LINE;
        picture.fill(x, y + 1, 16, 16, [red, green, blue, u8::MAX]);
        font.write(&mut picture, biome.label().trim_start_matches("the "), (x + 24, y), SCALE, PAPER);
    }
    for (row, line) in (2..).zip(&lines) {
        let line: String = line.chars().take(200).collect();
        font.write(&mut picture, &line, (12, PIXELS + 18 + row * LINE), SCALE, PAPER);
    }
    picture
}
