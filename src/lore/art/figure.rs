//! Characters, put together from layered parts and posed.

use super::canvas::Canvas;
use super::{Art, FALLBACK, Sheet, words};
use crate::base::chance::{hash, mix};
use std::sync::Arc;

/// The direction in which a character looks, as the screen shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Facing {
    Down,
    Up,
    Left,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pose {
    Stand,
    /// One of four steps.
    Walk(u32),
    /// The wind-up, then the blow.
    Attack(u32),
    /// Holds a thing overhead.
    Cheer,
    Fallen,
}

const FACINGS: [Facing; 4] = [Facing::Down, Facing::Up, Facing::Left, Facing::Right];
/// The poses that each facing has. The second and fourth step of a walk pass through the first.
const POSES: [Pose; 5] = [Pose::Stand, Pose::Walk(0), Pose::Walk(2), Pose::Attack(0), Pose::Attack(1)];
/// How the name of a sprite ends that shows a part fallen.
const FALLEN: &str = "--fallen";
/// How many rows a crest sinks into the head.
const CREST_OVERLAP: i32 = 3;
/// Rows below the footprint, for the shadow.
const FOOT: i32 = 1;
/// Room around the parts for the outline, the bob of a step and the lunge of a blow.
const MARGIN: i32 = 3;

/// The frame of any figure's sheet that shows this pose.
pub(crate) fn figure_frame(facing: Facing, pose: Pose) -> u32 {
    let first = |facing: u32| facing * POSES.len() as u32;
    match pose {
        Pose::Walk(step) if step % 2 == 0 => first(facing as u32) + 1 + step / 2 % 2,
        Pose::Stand | Pose::Walk(_) => first(facing as u32),
        Pose::Attack(step) => first(facing as u32) + 3 + step.min(1),
        Pose::Cheer => first(FACINGS.len() as u32),
        Pose::Fallen => first(FACINGS.len() as u32) + 1,
    }
}

/// What each frame of a figure's sheet shows.
pub(crate) fn figure_poses() -> impl Iterator<Item = (Facing, Pose)> {
    let poses = FACINGS.into_iter().flat_map(|facing| POSES.map(|pose| (facing, pose)));
    poses.chain([(Facing::Down, Pose::Cheer), (Facing::Down, Pose::Fallen)])
}

/// A name and the options for it, of which each character gets one.
type Choices = Vec<(Arc<str>, Arc<[String]>)>;

/// What the characters of one kind may look like.
#[derive(Clone, Debug, Default)]
pub(super) struct Figure {
    /// The figure that this one is `like`.
    pub model: Option<String>,
    /// Sprites, from the back to the front.
    pub layers: Choices,
    /// Ramps, and what they may be replaced with.
    pub dyes: Choices,
    pub evil_dyes: Choices,
    pub boss: BossForm,
}

/// What a figure turns into for a fight.
#[derive(Clone, Debug, Default)]
pub(super) struct BossForm {
    pub is_doubled: bool,
    /// The sprite on top of its head.
    pub crest: Option<String>,
}

impl Art {
    /// A character of the first kind in `lineage` that has a figure. Its name picks among the options.
    pub fn figure(&self, lineage: &[&str], name: &str, evil: bool) -> Sheet {
        self.dressed(lineage, name, evil, false)
    }

    /// The same character in the form that it fights in as a boss.
    pub fn boss(&self, lineage: &[&str], name: &str, evil: bool) -> Sheet {
        self.dressed(lineage, name, evil, true)
    }

    fn dressed(&self, lineage: &[&str], name: &str, evil: bool, is_boss: bool) -> Sheet {
        let Some(figure) = self.find_figure(lineage, name) else { return self.sprite(FALLBACK) };
        let parts: Vec<&str> = pick(&figure.layers, name).map(|(_, part)| part).filter(|&part| part != "-").collect();
        let ramp = |name: &str| self.palette.ramp(name);
        let dyes = pick(&figure.dyes, name).chain(pick(&figure.evil_dyes, name).filter(|_| evil));
        // A colour in the name, as in `black-knight`, overrides the first dye.
        let named =
            figure.dyes.first().and_then(|(main, _)| Some((ramp(main)?, words(name).find_map(|word| ramp(&word))?)));
        let swap = self.palette.swap(dyes.filter_map(|(from, to)| ramp(from).zip(ramp(to))).chain(named));

        let sizes = parts.iter().filter_map(|&part| self.sprites.get(part)).map(|part| (part.width, part.height));
        let (width, height) = sizes.fold((1, 1), |most, size| (most.0.max(size.0), most.1.max(size.1)));
        // Wide enough to lie down in, and even, to stand in the middle of a tile.
        let size = ((width.max(height) + 1) / 2 * 2 + 2 * MARGIN, height.max(width) + 2 * MARGIN);
        let standing = self.pose(&parts, size, Facing::Down, Pose::Stand);
        let shadow = standing.bounds().map_or(0, |[left, _, right, _]| (right - left) * 3 / 8 * 2 + 2);

        let form = if is_boss { figure.boss.clone() } else { BossForm::default() };
        let shadow = if form.is_doubled { 2 * shadow } else { shadow };
        let frame = |(facing, pose): (Facing, Pose)| {
            let mut frame = match pose {
                Pose::Fallen => self.fallen(&parts, &standing),
                _ => self.pose(&parts, size, facing, pose),
            };
            frame = self.grown(frame, &form);
            frame.outline(&self.palette);
            frame.recolour(&swap);
            if let Some(crest) = form.crest.as_deref().filter(|_| pose != Pose::Fallen) {
                self.crown(&mut frame, crest, facing);
            }
            frame.shadow((frame.width - shadow) / 2, shadow, frame.height - 1);
            frame
        };
        self.sheet(&figure_poses().map(frame).collect::<Vec<_>>(), false, FOOT as u32)
    }

    /// At its size as a boss, with room above for its crest.
    fn grown(&self, frame: Canvas, form: &BossForm) -> Canvas {
        let (body, sunk) = if form.is_doubled { (frame.doubled(), MARGIN) } else { (frame, 0) };
        let room = form.crest.as_ref().and_then(|crest| self.sprites.get(crest)).map_or(0, |crest| crest.height);
        let mut grown = Canvas::new(body.width, body.height + room);
        grown.stamp(&body, 0, room + sunk);
        grown
    }

    /// From the front or the back, the head is the top of the middle. From the side it is the highest point.
    fn crown(&self, frame: &mut Canvas, crest: &str, facing: Facing) {
        let is_side = matches!(facing, Facing::Left | Facing::Right);
        let is_head = |x: i32| is_side || x == frame.width / 2;
        let Some((_, top, _)) = frame.pixels().find(|&(x, ..)| is_head(x)) else { return };
        let row: Vec<i32> = frame.pixels().filter(|&(x, y, _)| y == top && is_head(x)).map(|(x, ..)| x).collect();
        let crest = self.frame(crest, 0);
        frame.stamp(&crest, row[row.len() / 2] - crest.width / 2, top + CREST_OVERLAP - crest.height);
    }

    /// As its own art has it. Otherwise it lies on its side if it is tall, and slumps if it is wide.
    fn fallen(&self, parts: &[&str], standing: &Canvas) -> Canvas {
        let own = parts.iter().map(|part| format!("{part}{FALLEN}")).find(|name| self.has_sprite(name));
        let is_tall = standing.bounds().is_some_and(|[left, top, right, bottom]| bottom - top > right - left);
        let lying = match own {
            Some(name) => self.frame(&name, 0),
            None if is_tall => standing.turned(),
            None => standing.slumped(&self.palette),
        };
        let [left, _, right, bottom] = lying.bounds().unwrap_or_default();
        let mut canvas = Canvas::new(standing.width, standing.height);
        canvas.stamp(&lying, (canvas.width - 1 - left - right) / 2, canvas.height - MARGIN - bottom);
        canvas
    }

    /// A word of the name may pick a figure that is `like` the kind's own: a fox is a kind of wolf.
    fn find_figure(&self, lineage: &[&str], name: &str) -> Option<&Figure> {
        let (kind, figure) = lineage.iter().chain(&[FALLBACK]).find_map(|&kind| self.figures.get_key_value(kind))?;
        let mut named = words(name).filter(|word| !lineage.contains(&word.as_str()));
        let closer = named.find_map(|word| self.figures.get(&word).filter(|other| other.model.as_ref() == Some(kind)));
        closer.or(Some(figure))
    }

    fn pose(&self, parts: &[&str], (width, height): (i32, i32), facing: Facing, pose: Pose) -> Canvas {
        let (view, ahead) = match facing {
            Facing::Down => (0, (0, 1)),
            Facing::Up => (1, (0, -1)),
            Facing::Left | Facing::Right => (2, (1, 0)),
        };
        let (drawn_pose, lean) = match pose {
            Pose::Stand | Pose::Fallen => (0, (0, 0)),
            Pose::Walk(step) => (1 + step as usize / 2, (0, -1)),
            Pose::Attack(0) => (3, (-ahead.0, 0)),
            Pose::Attack(_) => (4, (2 * ahead.0, ahead.1.max(0))),
            Pose::Cheer => (5, (0, 0)),
        };
        let mut canvas = Canvas::new(width, height);
        for (&name, sprite) in parts.iter().filter_map(|name| Some((name, self.sprites.get(*name)?))) {
            let views = if sprite.frames.len() % 3 == 0 { 3 } else { 1 };
            let poses = sprite.frames.len() / views;
            // A part that lacks a pose uses its first step for the second and for the blow, or else stands.
            let stand_in = usize::from(poses > 1 && matches!(drawn_pose, 2 | 4));
            let part = self.frame(name, if drawn_pose < poses { drawn_pose } else { stand_in } * views + view % views);
            let (dx, dy) = if sprite.planted { (lean.0 / 2, 0) } else { lean };
            canvas.stamp(&part, (width - part.width) / 2 + dx, height - MARGIN - part.height + dy);
        }
        if facing == Facing::Left { canvas.flipped() } else { canvas }
    }
}

fn pick<'a>(choices: &'a Choices, name: &str) -> impl Iterator<Item = (&'a str, &'a str)> {
    let name = hash(name);
    choices
        .iter()
        .map(move |(key, options)| (&**key, options[(mix(name ^ hash(key)) % options.len() as u64) as usize].as_str()))
}
