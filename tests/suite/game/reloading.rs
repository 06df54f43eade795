//! Stories and lore that change while the game runs.

use super::*;
use bevy::asset::io::memory::{Dir, MemoryAssetReader};
use bevy::asset::io::{AssetSourceBuilder, AssetSourceId};
use std::path::Path;

const STORY: &str = "1. Wink (thief, guard, village)";
const VERBS: &str = include_str!("../../../examples/hot_reload/assets/verbs.ron");

#[derive(Resource, Default)]
struct Outcomes(Vec<String>);

struct Desk {
    game: Game,
    files: Dir,
}

impl Desk {
    fn new(verbs: &str) -> Self {
        let mut app = App::new();
        let files = Dir::default();
        files.insert_asset_text(Path::new("a.story"), STORY);
        files.insert_asset_text(Path::new("verbs.ron"), verbs);
        let root = files.clone();
        let source = AssetSourceBuilder::new(move || Box::new(MemoryAssetReader { root: root.clone() }));
        app.register_asset_source(AssetSourceId::Default, source)
            .add_plugins((
                MinimalPlugins,
                AssetPlugin { watch_for_changes_override: Some(false), ..default() },
                StoryWorldPlugin,
            ))
            .insert_resource(LoreFiles::new(["verbs.ron"]))
            .init_resource::<Outcomes>()
            .add_observer(|failed: On<GenerationFailed>, mut log: ResMut<Outcomes>| log.0.push(failed.reason.clone()))
            .add_observer(|_: On<WorldGenerated>, stage: Single<&Stage>, mut log: ResMut<Outcomes>| {
                log.0.push(stage.world().story().plot_points().collect::<Vec<_>>().join(" "));
            });
        let world = app.world_mut().spawn(PEACEFUL).id();
        app.add_systems(Startup, move |mut commands: Commands, assets: Res<AssetServer>| {
            commands.entity(world).insert(StoryWorld::new(assets.load("a.story")));
        });
        Self { game: Game { app, world }, files }
    }

    /// Does what Bevy's file watcher does.
    fn save(&mut self, name: &'static str, text: &str) -> String {
        self.files.insert_asset_text(Path::new(name), text);
        self.game.app.world().resource::<AssetServer>().reload(name);
        self.outcome()
    }

    /// There must be just one.
    fn outcome(&mut self) -> String {
        until(&mut self.game.app, |app| !app.world().resource::<Outcomes>().0.is_empty());
        for _ in 0..5 {
            self.game.await_generation();
        }
        std::mem::take(&mut self.game.app.world_mut().resource_mut::<Outcomes>().0).join(" AND ")
    }
}

#[test]
fn an_edited_story_regenerates_and_a_broken_one_keeps_the_world() {
    let mut desk = Desk::new(VERBS);
    assert_eq!(desk.outcome(), "The thief winks at the guard.");
    let hero = desk.game.stage().hero();
    let mistakes = desk.save("a.story", "1. Destroy (thief, key, village)\n2. Take (thief, key, village)");
    assert!(
        mistakes.starts_with("error") && mistakes.contains("a.story:2") && !mistakes.contains(" AND "),
        "{mistakes}"
    );
    assert_eq!(desk.game.stage().hero(), hero);
    assert_eq!(desk.save("a.story", "1. Wink (thief, king, castle)"), "The thief winks at the king.");
}

#[test]
fn a_story_is_read_only_once_when_its_lore_files_arrive() {
    let mut desk = Desk::new(VERBS);
    desk.game.app.add_systems(Last, |mut changes: MessageReader<AssetEvent<Story>>, mut log: ResMut<Outcomes>| {
        let again = changes.read().filter(|change| matches!(change, AssetEvent::Modified { .. }));
        log.0.extend(again.map(|_| "read again".to_owned()));
    });
    assert_eq!(desk.outcome(), "The thief winks at the guard.");
}

#[test]
fn edited_lore_reads_the_story_again_and_broken_lore_keeps_the_world() {
    let mut desk = Desk::new(VERBS);
    desk.outcome();
    assert_eq!(desk.save("verbs.ron", &VERBS.replace("winks", "blinks")), "The thief blinks at the guard.");
    let hero = desk.game.stage().hero();
    let mistakes = desk.save("verbs.ron", &VERBS.replace("roles", "rolls"));
    assert!(mistakes.contains("verbs.ron:5") && desk.game.stage().hero() == hero, "{mistakes}");
    assert!(!desk.save("verbs.ron", "(format: 1)").contains("links"), "what is taken out of a file is gone");
}

#[test]
fn lore_that_is_broken_from_the_start_holds_the_world_back_until_it_is_mended() {
    let mut desk = Desk::new("(format: 7)");
    assert!(desk.outcome().contains("format 7") && desk.game.app.world().get::<Stage>(desk.game.world).is_none());
    assert_eq!(desk.save("verbs.ron", VERBS), "The thief winks at the guard.");
}

#[test]
fn a_story_that_is_broken_from_the_start_gives_a_world_once_it_is_mended() {
    let mut desk = Desk::new(VERBS);
    desk.files.insert_asset_text(Path::new("a.story"), "1. Wink (thief, zed, village)\n2. Take (thief");
    assert!(desk.outcome().starts_with("error"), "errors come before warnings");
    assert_eq!(desk.save("a.story", STORY), "The thief winks at the guard.");
}

#[test]
fn a_missing_lore_file_is_named() {
    let mut desk = Desk::new(VERBS);
    desk.game.app.insert_resource(LoreFiles::new(["verbs.ron", "none.art"]));
    assert!(desk.outcome().contains("none.art"));
}

#[test]
fn a_story_that_is_asked_for_before_the_first_frame_waits_for_its_lore() {
    let mut desk = Desk::new(VERBS);
    let early: Handle<Story> = desk.game.app.world().resource::<AssetServer>().load("a.story");
    // Long enough for its loader to start.
    std::thread::sleep(Duration::from_millis(100));
    assert_eq!(desk.outcome(), "The thief winks at the guard.");
    drop(early);
}

#[test]
fn a_meta_file_beside_a_lore_file_does_not_stall_it() {
    let mut desk = Desk::new(VERBS);
    let meta =
        r#"(meta_format_version: "1.0", asset: Load(loader: "bevy_image::image_loader::ImageLoader", settings: ()))"#;
    desk.files.insert_meta_text(Path::new("verbs.ron"), meta);
    assert_eq!(desk.outcome(), "The thief winks at the guard.");
}

#[test]
fn a_failure_is_typed() {
    use bevy_storyworld::Failure;
    let mut desk = Desk::new(VERBS);
    desk.outcome();
    desk.game.app.add_observer(|failed: On<GenerationFailed>, mut log: ResMut<Outcomes>| {
        log.0.push(match &failed.failure {
            Failure::Story(mistakes) => format!("story with {}", mistakes.iter().filter(|note| note.is_error).count()),
            Failure::Lore(_) => "in the lore".to_owned(),
            other => panic!("{other}"),
        });
    });
    assert!(
        desk.save("a.story", "1. Destroy (thief, key, village)\n2. Take (thief, key, village)")
            .contains("story with 1")
    );
    assert!(desk.save("verbs.ron", "(format: 7)").contains("in the lore"));
}

#[test]
fn an_edit_or_a_reroll_leaves_the_writer_where_they_stood() {
    let story = format!("{STORY}\n2. Wink (thief, king, forest)\n3. Wink (thief, monk, beach)");
    let mut desk = Desk::new(VERBS);
    desk.outcome();
    desk.save("a.story", &story);
    desk.game.hurry(0, |game| game.done() == 1);
    let tile = |game: &Game| game.stage().spot(game.hero_at());
    let stood = tile(&desk.game);

    assert!(desk.save("a.story", &format!("{story}\n4. Wink (thief, miller, mill)")).ends_with("the miller."));
    assert_eq!((desk.game.done(), tile(&desk.game)), (1, stood));

    let before = desk.game.stage().world().to_bytes();
    desk.game.app.world_mut().trigger(bevy_storyworld::Reroll::new(desk.game.world, ["beach"]));
    desk.outcome();
    assert!(desk.game.stage().world().to_bytes() != before);
    assert_eq!((desk.game.done(), tile(&desk.game)), (1, stood));
}
