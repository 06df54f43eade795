//! Refuses land lore that generation could not use, so that generation need not doubt it.

mod nesting;
mod overlay;
mod room;

use super::{Clumps, Decoration, Environment, Form, Plan};
use crate::base::diagnostic::{Diagnostic, ENOUGH};
use crate::lore::{Bitmap, Lore, STAIR_HEAD, STAIR_HEAD_UP, STAIRS};
use room::Fit;
use std::collections::{BTreeMap, BTreeSet};

/// The decorations that cliffs are built of. Other forms would leave gaps in a cliff, or block its road.
const CLIFF_PARTS: [&str; 7] =
    ["cliff-face", "cliff-foot", "cliff-rim", "cliff-nook", "waterfall", "waterfall-foot", "rapids"];
const CLIFF_STAIRS: &str = "cliff-stairs";

/// Grounds and environments are numbered with one byte.
const MAX_GROUNDS: usize = 255;
const MAX_FOOTPRINT: u8 = 11;
const MAX_PLAN_WIDTH: i32 = 128;

impl Lore {
    /// Adds to `mistakes` whatever is wrong with grounds, decorations and environments.
    pub(in crate::lore) fn check_land(&self, mistakes: &mut Vec<Diagnostic>) {
        let mut checker = Checker { lore: self, entry: "waters", mistakes };
        checker.counts();
        checker.waters();
        for name in self.grounds.keys().filter(|name| !self.has_art_for_ground(name)) {
            checker.at(name).refuse("is a ground with no art", "draw a ground of that name in an .art file");
        }
        for (name, decoration) in &self.decorations {
            checker.at(name).footprint(decoration);
        }
        for (name, environment) in &self.environments {
            checker.at(name).environment(environment);
        }
        for (biome, environment) in &self.biomes {
            checker.at("biomes").known("environment", environment, &self.environments);
            if biome.is_water() {
                checker.refuse(format!("gives an environment to {}", biome.label()), "set its ground in `waters`");
            }
        }
        for (name, style) in &self.rooms {
            checker.at(name).room(style);
        }
        for (name, overlay) in &self.overlays {
            checker.at(name).overlay(overlay);
        }
        checker.at(STAIRS).fitting(STAIRS, "stairs", Fit::Underfoot);
        checker.at(CLIFF_STAIRS).fitting(CLIFF_STAIRS, "stairs", Fit::Underfoot);
        for part in CLIFF_PARTS {
            checker.at(part).fitting(part, "a part of a cliff", Fit::Barrier);
        }
        for head in [STAIR_HEAD, STAIR_HEAD_UP] {
            checker.at(head).fitting(head, "the head of stairs", Fit::Overhead);
        }
        for (name, container) in &self.containers {
            checker.at(name).container(container);
        }
        for (name, mood) in &self.moods {
            checker.at(name).mood(mood);
        }
        for (name, kind) in &self.kinds {
            if let Some(environment) = &kind.environment {
                checker.at(name).known("environment", environment, &self.environments);
            }
            checker.at(name).decorations(kind.landmark.iter().chain(&kind.decoration));
        }
        if checker.mistakes.is_empty() {
            checker.transition_graph();
        }
    }
}

struct Checker<'a> {
    lore: &'a Lore,
    entry: &'a str,
    mistakes: &'a mut Vec<Diagnostic>,
}

impl<'a> Checker<'a> {
    fn at(&mut self, entry: &'a str) -> &mut Self {
        self.entry = entry;
        self
    }

    fn refuse(&mut self, message: impl AsRef<str>, fix: impl Into<String>) {
        let message = format!("`{}` {}", self.entry, message.as_ref());
        self.lore.report(self.mistakes, self.entry, message, fix.into());
    }

    fn known<'m, T>(&mut self, what: &str, name: &str, among: &'m BTreeMap<String, T>) -> Option<&'m T> {
        if !among.contains_key(name) && self.mistakes.len() < ENOUGH {
            let start: String = name.chars().take(64).collect();
            let fix = match among.keys().min_by_key(|known| strsim::osa_distance(known, &start)) {
                Some(nearest) => format!("add it to the lore, or use one that is there, such as `{nearest}`"),
                None => "add it to the lore".to_owned(),
            };
            self.refuse(format!("names the {what} `{name}`, which does not exist"), fix);
        }
        among.get(name)
    }

    fn share(&mut self, what: &str, value: f32) {
        if !(0.0..=1.0).contains(&value) {
            self.refuse(format!("has {value} for {what}"), "use a number from 0 to 1");
        }
    }

    fn counts(&mut self) {
        let lore = self.lore;
        for (entry, count) in [("grounds", lore.grounds.len()), ("environments", lore.environments.len())] {
            if count > MAX_GROUNDS {
                self.at(entry).refuse(format!("has {count} entries"), format!("keep to {MAX_GROUNDS}"));
            }
        }
    }

    fn waters(&mut self) {
        let waters = &self.lore.waters;
        self.at("waters").ground(&waters.crossing, Some(false));
        for water in [&waters.sea, &waters.shallows, &waters.river] {
            self.ground(water, Some(true));
        }
    }

    fn ground(&mut self, name: &str, must_be_solid: Option<bool>) {
        let solid = self.known("ground", name, &self.lore.grounds).map(|ground| ground.solid);
        match (solid, must_be_solid) {
            (Some(true), Some(false)) => {
                self.refuse(format!("is walked on `{name}`"), "use a ground that is not solid")
            }
            (Some(false), Some(true)) => self.refuse(format!("bounds the land with `{name}`"), "use a solid ground"),
            _ => {}
        }
    }

    fn footprint(&mut self, decoration: &Decoration) {
        let (width, height) = decoration.size;
        let most = if decoration.form == Form::Wall { 1 } else { MAX_FOOTPRINT };
        if !(1..=most).contains(&width) || !(1..=most).contains(&height) {
            self.refuse(format!("is {width} x {height} tiles"), format!("use a size from (1, 1) to ({most}, {most})"));
        }
    }

    fn decorations<'n>(&mut self, names: impl IntoIterator<Item = &'n String>) {
        for name in names {
            self.known("decoration", name, &self.lore.decorations);
        }
    }

    fn clumps(&mut self, Clumps(size, cover): Clumps) {
        if !(1.0..=32.0).contains(&size) {
            self.refuse(format!("has clumps that are {size} tiles across"), "use a size from 1 to 32");
        }
        self.share("the cover of its clumps", cover);
    }

    fn environment(&mut self, environment: &Environment) {
        let lore = self.lore;
        self.share("`bridge`", environment.bridge);
        for (name, &probability) in &environment.neighbours {
            self.known("environment", name, &lore.environments);
            self.share(&format!("the probability of `{name}`"), probability);
        }
        let walked = [&environment.ground, &environment.path].into_iter();
        for ground in walked.chain(&environment.shore).chain(&environment.clearing) {
            self.ground(ground, Some(false));
        }
        if self.known("decoration", &environment.wall, &lore.decorations).is_some_and(|wall| wall.form != Form::Wall) {
            self.refuse(format!("has `{}` for its wall", environment.wall), "use a decoration whose form is Wall");
        }
        self.decorations(&environment.ornament);
        if let Some(tune) = &environment.tune {
            self.known("tune", tune, &lore.tunes);
        }
        for enemy in environment.enemies.iter().chain(&environment.folk) {
            self.known("kind", enemy, &lore.kinds);
        }
        for patch in &environment.patches {
            self.clumps(patch.clumps);
            for ground in [&patch.ground].into_iter().chain(&patch.rim) {
                self.ground(ground, None);
            }
        }
        for scatter in &environment.scatter {
            if scatter.of.is_empty() {
                self.refuse("scatters nothing", "name at least one decoration in `of`");
            }
            self.decorations(&scatter.of);
            self.share("a density", scatter.density);
            if let Some(clumps) = scatter.clumps {
                self.clumps(clumps);
            }
            for ground in &scatter.on {
                self.ground(ground, None);
            }
        }
        if let Some(plan) = &environment.plan {
            self.plan(plan);
        }
    }

    fn plan(&mut self, plan: &Plan) {
        let variants = i32::from(plan.variants);
        if variants == 0 || plan.layers.is_empty() {
            return self.refuse("has an empty plan", "give it at least one variant and one layer, or leave it out");
        }
        for layer in &plan.layers {
            self.decorations(&layer.of);
            if let Some(ground) = &layer.ground {
                self.ground(ground, None);
            }
        }
        let mut size = None;
        for name in plan.layers.iter().map(|layer| &layer.bitmap).collect::<BTreeSet<_>>() {
            match self.known("bitmap", name, &self.lore.bitmaps).map(|bytes| Bitmap::decode(bytes)) {
                Some(Err(why)) => self.refuse(format!("cannot use `{name}`: {why}"), "save it as a small PNG"),
                Some(Ok(Bitmap { width, .. })) if width % variants != 0 || width / variants > MAX_PLAN_WIDTH => {
                    let fix = format!("make the variants equally wide, and at most {MAX_PLAN_WIDTH} pixels each");
                    self.refuse(format!("cannot cut the {width} columns of `{name}` into {variants} variants"), fix);
                }
                Some(Ok(Bitmap { width, height, .. })) if *size.get_or_insert((width, height)) != (width, height) => {
                    self.refuse(format!("has bitmaps of different sizes, such as `{name}`"), "give them one size");
                }
                _ => {}
            }
        }
    }

    /// A bridge must be possible between any two islands, and able to grow to any length.
    fn transition_graph(&mut self) {
        let lore = self.lore;
        let is_bridge = |name: &str| lore.environments[name].bridge > 0.0;
        let names = || lore.environments.keys().map(String::as_str);
        let neighbours = |from: &'a str| names().filter(move |to| lore.transition(from, to) > 0.0);
        let hub = names().filter(|name| is_bridge(name)).max_by_key(|name| neighbours(name).count());
        let mut reached: BTreeSet<&str> = hub.into_iter().collect();
        let mut frontier: Vec<&str> = hub.into_iter().collect();
        while let Some(from) = frontier.pop() {
            frontier.extend(neighbours(from).filter(|&to| reached.insert(to) && is_bridge(to)));
        }
        for name in names() {
            if !reached.contains(name) {
                let fix = "add to its `neighbours` an environment whose `bridge` is above 0";
                self.at(name).refuse("cannot be reached from the other environments", fix);
            } else if is_bridge(name) && lore.transition(name, name) == 0.0 {
                self.at(name).refuse("is a bridge that cannot follow itself", "give that a probability above 0");
            }
        }
    }
}
