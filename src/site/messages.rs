//! A job and its outcome on their way between the game and the worker.

use super::page_settings::PageSettings;
use crate::base::grid::Tile;
use crate::generate::{Dungeons, Revision, Settings};
use crate::plugin::job::Job;
use crate::plugin::revising::Kept;
use crate::story::Story;
use crate::world::{Furnishing, GameWorld, Pins, Spot};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

pub(super) fn to_json(message: &impl Serialize) -> String {
    serde_json::to_string(message).expect("a message is plain data")
}

pub(super) fn from_json<T: DeserializeOwned>(json: &str) -> Result<T, String> {
    serde_json::from_str(json).map_err(|why| format!("a message within the page is damaged, which is a bug: {why}"))
}

pub(super) fn world_from(json: &str) -> Result<GameWorld, String> {
    GameWorld::from_bytes(json.as_bytes()).map_err(|why| why.to_string())
}

/// It has each setting that the page or the panel can change.
#[derive(Serialize, Deserialize)]
struct JobMessage {
    story: Story,
    settings: PageSettings,
    furnishing: Furnishing,
    start_at: usize,
    pins: Pins,
    grammar: Option<String>,
    design: Option<String>,
    kept: Option<KeptMessage>,
}

#[derive(Serialize, Deserialize)]
struct KeptMessage {
    world: String,
    played: Vec<String>,
    hero: Option<(usize, i32, i32)>,
    reroll: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct RevisionMessage {
    world: String,
    changes: Vec<String>,
    is_kept: bool,
}

pub(super) fn write_job(Job { story, settings, kept }: Job) -> String {
    let kept = kept.map(|Kept { world, played, hero, reroll }| {
        let hero = hero.map(|Spot { map, tile }| (map, tile.x, tile.y));
        KeptMessage { world: world.to_json(), played, hero, reroll }
    });
    let on_page = PageSettings::from(&settings);
    let Settings { furnishing, start_at, pins, dungeons: Dungeons { grammar, design }, .. } = settings;
    to_json(&JobMessage { story, settings: on_page, furnishing, start_at, pins, grammar, design, kept })
}

pub(super) fn read_job(json: &str) -> Result<Job, String> {
    let JobMessage { story, settings, furnishing, start_at, pins, grammar, design, kept } = from_json(json)?;
    let kept = kept.map(|KeptMessage { world, played, hero, reroll }| {
        let hero = hero.map(|(map, x, y)| Spot { map, tile: Tile::new(x, y) });
        world_from(&world).map(|world| Kept { world: Arc::new(world), played, hero, reroll })
    });
    let dungeons = Dungeons { grammar, design };
    let settings = Settings { furnishing, start_at, pins, dungeons, ..settings.to_settings()? };
    Ok(Job { story, settings, kept: kept.transpose()? })
}

pub(super) fn write_revision(Revision { world, changes, is_kept }: Revision) -> String {
    to_json(&RevisionMessage { world: world.to_json(), changes, is_kept })
}

pub(super) fn read_revision(json: &str) -> Result<Revision, String> {
    let RevisionMessage { world, changes, is_kept } = from_json(json)?;
    Ok(Revision { world: world_from(&world)?, changes, is_kept })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::progress::Progress;
    use crate::lore::Lore;

    /// Runs a job here and as a worker would, and gives what both make.
    fn run_both_ways(job: Job) -> GameWorld {
        let run = |job: &Job| job.run(&Lore::default(), &Progress::default()).unwrap();
        let here = run(&job);
        let there = read_revision(&write_revision(run(&read_job(&write_job(job)).unwrap()))).unwrap();
        assert!(here.world.to_json() == there.world.to_json());
        assert_eq!((here.changes, here.is_kept), (there.changes, there.is_kept));
        here.world
    }

    #[test]
    fn a_worker_makes_and_revises_the_worlds_that_the_game_would() {
        let stories = [
            include_str!("../../assets/stories/lantern.story"),
            include_str!("../../assets/stories/vault.story"),
            include_str!("../../assets/stories/isle.story"),
        ];
        for text in stories {
            let story = Story::parse(text, &Lore::default()).unwrap();
            let mut settings = Settings { seed: u64::MAX, start_at: 2, ..Settings::for_story(&story) };
            settings.furnishing.clutter = 0.9;
            settings.dungeons.grammar = Some("warren".to_owned());
            let world = run_both_ways(Job { story: story.clone(), settings: settings.clone(), kept: None });
            let (hero, reroll) = (Some(world.start), vec![world.places[1].name.clone()]);
            let kept = Kept { world: Arc::new(world), played: story.ids()[..1].to_vec(), hero, reroll };
            run_both_ways(Job { story, settings, kept: Some(kept) });
        }
    }
}
