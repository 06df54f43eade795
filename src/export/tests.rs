use super::legend::{Lettering, runs};
use super::{overview, scene};
use crate::generate::{Settings, generate};
use crate::lore::Lore;
use crate::lore::art::TILE;
use crate::story::Story;
use crate::world::GameWorld;

fn world(lore: &Lore) -> GameWorld {
    let story = Story::parse("Type (home, village)\n1. Rest (ida, home)\n", lore).unwrap();
    generate(&story, lore, &Settings::default()).unwrap()
}

fn size(png: &[u8]) -> (u32, u32) {
    png::Decoder::new(std::io::Cursor::new(png)).read_info().unwrap().info().size()
}

#[test]
fn a_picture_shows_the_map_above_its_legend() {
    let lore = Lore::default();
    let world = world(&lore);
    let (width, height) = size(&world.picture(&lore));
    let land = super::picture::land(&world.maps[0]);
    assert!(land.contains(world.start.tile) && land.width() < world.maps[0].width, "open sea is left out");
    assert!(width >= land.width() as u32 * TILE && height > land.height() as u32 * TILE);
}

#[test]
fn the_hero_is_drawn_at_the_start() {
    let lore = Lore::default();
    let mut world = world(&lore);
    let (x, y) = (world.start.tile.x as u32 * TILE, world.start.tile.y as u32 * TILE);
    let start = |world: &GameWorld| scene::draw(world, world.start.map, &lore, 1).crop(x, y, TILE, TILE);
    let before = start(&world);
    world.start.tile.x += 3;
    assert_ne!(start(&world), before);
}

#[test]
fn a_huge_world_is_scaled_down() {
    let lore = Lore::default();
    let mut world = world(&lore);
    world.maps[0].width = 600;
    world.maps[0].ground = crate::base::grid::Layer::new(600, 1, 0);
    world.maps[0].ground.set(crate::base::grid::Tile::new(0, 0), 1);
    world.maps[0].ground.set(crate::base::grid::Tile::new(599, 0), 1);
    assert_eq!(size(&world.picture(&lore)).0, 600 * TILE / 4);
}

#[test]
fn an_overview_has_a_pixel_for_each_tile() {
    let lore = Lore::default();
    let map = &world(&lore).maps[0];
    let image = overview(map, &lore);
    assert_eq!((image.width, image.height), (map.width as u32, map.height as u32));
    assert_eq!(image.get(0, 0)[..3], lore.art.ground_colour(&map.grounds[0]));
}

#[test]
fn labels_are_kept_short() {
    assert_eq!(runs(&[1, 2, 3, 7, 8, 10]), "1-3, 7, 8, 10");
    let lettering = Lettering { font: Lore::default().art.font(), scale: 1 };
    let lines = lettering.wrap(&"far away ".repeat(40), 60, 2);
    assert!(lines.len() == 2 && lines[1].ends_with('…'));
    assert!(lines.iter().all(|line| lettering.font.width(line) <= 60));
}
